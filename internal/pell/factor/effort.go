package factor

import (
	"math"
	"sync"

	"github.com/cfx/cfx/internal/work"
)

// How many curves to try.
//
// Every number gets the same list of curves, with rising bounds, until its budget is spent. A
// curve costs about 20 products for each unit of its bound, so a budget is a sum of bounds.

// A level is a run of curves with one bound.
type level struct {
	bound, curves int
	plan          func() *plan
}

func newLevel(bound, stride, curves int) level {
	return level{bound, curves, sync.OnceValue(func() *plan { return newPlan(bound, stride) })}
}

var levels = []level{
	newLevel(120, 210, 6),      // suits factors of 8 digits
	newLevel(500, 420, 12),     // 12 digits
	newLevel(2000, 1050, 30),   // 15 digits
	newLevel(11000, 2310, 700), // 20 digits
	newLevel(50000, 4620, 600), // 25 digits
}

const (
	// fullBudget covers the levels up to 20 digits. One curve in about 120 of the last
	// of them finds a prime near 10²⁰, so all of them miss it about 3 times in 1,000.
	fullBudget = 7_766_720
	// fullBudgetBits is the length, about 345 digits, past which the budget falls as a
	// product's cost rises, so that a failure takes no longer.
	fullBudgetBits = 1147
	// quickBudget covers the levels up to 15 digits.
	quickBudget = 66_720
	// moderateBudget takes about a second up to moderateBudgetBits. Longer numbers get less.
	moderateBudget     = 800_000
	moderateBudgetBits = 256
)

// An effort says how hard to try.
type effort int

const (
	thorough effort = iota
	quick           // for an optional result
	moderate        // for a caller with a slow alternative
	slight          // for a caller with an alternative: only rho, past cfracBits
)

// efforts gives the effort for a caller's budget.
var efforts = [...]effort{work.FullBudget: thorough, work.SecondBudget: moderate, work.MillisecondBudget: slight}

// cfracBits is, for each effort, the greatest length of a composite that gets the
// continued-fraction method, which splits it whatever its factors.
var cfracBits = [...]int{thorough: MaxHardBits, quick: 0, moderate: 132, slight: 100}

// curves returns the number of curves to try on a composite with the given bits.
func (e effort) curves(bits int) int {
	budget := float64(fullBudget)
	switch {
	case e == quick:
		budget = quickBudget
	case e == moderate && bits > cfracBits[moderate]:
		excess := max(float64(bits)/moderateBudgetBits, 1)
		budget = moderateBudget / (excess * excess)
	case bits <= MaxHardBits:
		// About half of what the continued-fraction method would take. The curves mostly
		// need much less, even for two equal factors, but only that method is sure to end.
		budget = math.Exp2(float64(bits)/8 + 4)
	case bits > fullBudgetBits:
		excess := float64(bits) / fullBudgetBits
		budget /= excess * excess
	}
	left := int(budget)
	count := 0
	for _, l := range levels {
		afforded := min(l.curves, left/l.bound)
		count += afforded
		left -= afforded * l.bound
	}
	return count
}
