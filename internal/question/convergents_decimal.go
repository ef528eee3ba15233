package question

import (
	"encoding/binary"
	"math/big"
	"strconv"
	"sync"

	"github.com/cfx/cfx/rational"
)

// A convergentWriter writes the fractions of one list. Where each follows from the two
// before it, it runs that recurrence in decimal, so that a row takes linear time.
type convergentWriter struct {
	consecutive bool
	num, den    recurrence
	room        []byte
}

// firstLong is the index from which the recurrence pays. The first few numerators may
// differ in sign.
const firstLong = 32

func (w *convergentWriter) next(step rational.Step) string {
	if !w.consecutive || step.Index < firstLong {
		return step.Fraction.String()
	}
	if step.Index == firstLong {
		w.num, w.den = recurrence{}, recurrence{}
	}
	text := w.room[:0]
	if step.Fraction.Sign() < 0 {
		text = append(text, '-')
	}
	text = w.num.append(text, step.Term, step.Fraction.Num)
	text = append(text, '/')
	text = w.den.append(text, step.Term, step.Fraction.Den)
	w.room = text
	return string(text)
}

// A recurrence holds the sizes of the last two values, in groups of eight digits, the
// lowest first.
type recurrence struct{ last, before []uint32 }

const (
	groupDigits = 8
	groupBase   = 100_000_000
)

// append moves on to x = a·last + before, and appends the size of that to text. It asks
// for x only at the start, and after a huge a.
func (r *recurrence) append(text []byte, a *big.Int, x func() *big.Int) []byte {
	var next []uint32
	if r.before != nil && a.BitLen() <= 32 {
		next = mulAddGroups(r.before, r.last, a.Uint64())
	} else {
		next = groupsOf(rational.FormatInt(new(big.Int).Abs(x())))
	}
	r.last, r.before = next, r.last
	top := len(next) - 1
	text = strconv.AppendUint(text, uint64(next[top]), 10)
	four := fourDigits()
	for i := top - 1; i >= 0; i-- {
		text = binary.LittleEndian.AppendUint64(text, uint64(four[next[i]/1e4%1e4])|uint64(four[next[i]%1e4])<<32)
	}
	return text
}

// fourDigits has the text of each number below 10⁴, with its first digit in the lowest byte.
var fourDigits = sync.OnceValue(func() *[1e4]uint32 {
	var table [1e4]uint32
	for n := range uint32(len(table)) {
		table[n] = 0x30303030 | n/1000 | n/100%10<<8 | n/10%10<<16 | n%10<<24
	}
	return &table
})

// mulAddGroups sets z, which is no longer than x, to z + a·x.
func mulAddGroups(z, x []uint32, a uint64) []uint32 {
	z = append(z, make([]uint32, len(x)-len(z))...)
	var carry uint64
	for i, group := range x {
		sum := a*uint64(group) + uint64(z[i]) + carry
		z[i], carry = uint32(sum%groupBase), sum/groupBase
	}
	for ; carry > 0; carry /= groupBase {
		z = append(z, uint32(carry%groupBase))
	}
	return z
}

func groupsOf(digits string) (groups []uint32) {
	for end := len(digits); end > 0; end -= groupDigits {
		group, _ := strconv.ParseUint(digits[max(end-groupDigits, 0):end], 10, 32) // they are digits
		groups = append(groups, uint32(group))
	}
	return groups
}
