package fit

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work/fault"
)

// An Explanation is a function, a recurrence or both. With no function, only Spare and Chance
// are set in Result, and they are those of the recurrence.
type Explanation struct {
	Result
	Recurrence *Recurrence
	Rows       []Row // with the units under which they fit
	Computed   bool  // those units come from AsComputed
}

// decisiveSpare is the number of spare rows from which an exact fit needs no rounded rival.
const decisiveSpare = 3

// Explain chooses among the readings of rows: exact, rounded and computed. It takes bound as
// [Find] does. IsBare says that the rows are a bare sequence.
//
// Rounded whole numbers may have an exact fit by accident, and those of n²/3 even have a true
// recurrence. So a convincing rounded function with more spare rows replaces an exact fit that
// is not decisive. In a table, it also joins any recurrence.
func Explain(ctx context.Context, rows []Row, isBare bool, bound int) (Explanation, error) {
	isRounded := func(r Row) bool { return r.Unit.Sign() != 0 }
	isDecimal := func(r Row) bool { return isRounded(r) && (!r.Value.IsInt() || !r.Unit.Equal(arith.Whole(arith.One))) }
	if slices.ContainsFunc(rows, isDecimal) {
		return AsRounded(ctx, rows, bound)
	}
	exact, err := asExact(ctx, rows, bound)
	switch {
	case !slices.ContainsFunc(rows, isRounded):
		return exact, err
	case errors.Is(err, fault.ErrNoSolution):
		return AsRounded(ctx, rows, bound)
	case err != nil:
		return exact, err
	}
	exact.Chance = chanceOfSpare(exact.Spare)
	if exact.Spare >= decisiveSpare && (isBare || exact.Bounds != nil) {
		return exact, nil
	}
	rounded, err := AsRounded(ctx, rows, bound)
	if err != nil || !rounded.Convincing() || rounded.Spare <= exact.Spare {
		return exact, nil
	}
	if exact.Spare >= decisiveSpare {
		rounded.Recurrence = exact.Recurrence
	}
	return rounded, nil
}

// chanceOfSpare estimates the chance that spare exact terms all agree by accident, as if each
// were a random digit.
func chanceOfSpare(spare int) float64 { return math.Pow10(-spare) }

// asExact takes every value as exact. A polynomial has more spare rows than its recurrence, and
// no other function has a recurrence. So a function with fewer is the accident, and is dropped.
func asExact(ctx context.Context, rows []Row, bound int) (Explanation, error) {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i].Unit = arith.Whole(arith.Zero)
	}
	found, err := Find(ctx, rows, bound)
	if err != nil && !errors.Is(err, fault.ErrNoSolution) {
		return Explanation{}, err
	}
	recurrence := findRecurrence(ctx, rows)
	if recurrence != nil && recurrence.Spare > found.Spare {
		found, err = Result{Spare: recurrence.Spare, Chance: chanceOfSpare(recurrence.Spare)}, nil
	}
	return Explanation{Result: found, Recurrence: recurrence, Rows: rows}, err
}

// AsRounded takes the values as rounded, or as computed if only that is convincing.
func AsRounded(ctx context.Context, rows []Row, bound int) (Explanation, error) {
	found, err := Find(ctx, rows, bound)
	widened, isLong := AsComputed(ctx, rows)
	if isLong && (errors.Is(err, fault.ErrNoSolution) || err == nil && !found.Convincing()) {
		looser, looserErr := Find(ctx, widened, bound)
		if looserErr == nil && looser.Convincing() {
			return Explanation{Result: looser, Rows: widened, Computed: true}, nil
		}
	}
	return Explanation{Result: found, Rows: rows}, err
}
