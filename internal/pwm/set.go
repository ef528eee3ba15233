package pwm

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sort"
	"strings"
)

// A span is the positive integers from lo to hi.
type span struct{ lo, hi uint64 }

// A set is spans in increasing order, which do not overlap.
type set []span

func setOf(values ...uint64) (s set) {
	for _, v := range values {
		s = append(s, span{v, v})
	}
	return s
}

func (s set) least() uint64    { return s[0].lo }
func (s set) greatest() uint64 { return s[len(s)-1].hi }

func (s set) size() (n uint64) {
	for _, r := range s {
		n += r.hi - r.lo + 1
	}
	return n
}

// merged returns the union of the spans of s, which may overlap and be in any order.
func (s set) merged() (out set) {
	for _, r := range s.sorted() {
		out = out.extended(r)
	}
	return out
}

// sorted returns the spans of s in increasing order.
func (s set) sorted() set {
	return slices.SortedFunc(slices.Values(s), func(a, b span) int { return cmp.Compare(a.lo, b.lo) })
}

// times returns the products of a member of s and one of factors, which must be small.
func (s set) times(factors set) (out set) {
	isProduct := make([]bool, s.greatest()*factors.greatest()+1)
	for a := range s.members(true) {
		for b := range factors.members(true) {
			isProduct[a*b] = true
		}
	}
	for product, is := range isProduct {
		if is {
			out = out.extended(span{uint64(product), uint64(product)})
		}
	}
	return out
}

// extended adds r to s in place. It must start no earlier than the last span of s.
func (s set) extended(r span) set {
	last := len(s) - 1
	if last >= 0 && r.lo <= s[last].hi+1 {
		s[last].hi = max(s[last].hi, r.hi)
		return s
	}
	return append(s, r)
}

// reaching returns the index of the first span that ends at v or later.
func (s set) reaching(v uint64) int {
	return sort.Search(len(s), func(i int) bool { return s[i].hi >= v })
}

// within returns the members from lo to hi.
func (s set) within(lo, hi uint64) (out set) {
	for _, r := range s[s.reaching(lo):] {
		if r.lo > hi || lo > hi {
			break
		}
		out = append(out, span{max(r.lo, lo), min(r.hi, hi)})
	}
	return out
}

func (s set) without(n uint64) set { return append(s.within(1, n-1), s.within(n+1, maxProduct)...) }

// over returns the m for which m·b is a member.
func (s set) over(b uint64) (out set) {
	for _, r := range s {
		multiples := span{ceilDiv(r.lo, b), r.hi / b}
		if multiples.lo <= multiples.hi {
			out = append(out, multiples)
		}
	}
	return out
}

func ceilDiv(a, b uint64) uint64 { return (a + b - 1) / b }

// nearest returns the member next to v on the side above or below, v included.
func (s set) nearest(v uint64, above bool) (uint64, bool) {
	i := s.reaching(v)
	switch {
	case i < len(s) && (above || s[i].lo <= v):
		return max(s[i].lo, v), true
	case !above && i > 0:
		return s[i-1].hi, true
	}
	return 0, false
}

// members yields the members in increasing or decreasing order.
func (s set) members(increasing bool) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for i := range s {
			r := s[i]
			if !increasing {
				r = s[len(s)-1-i]
			}
			for k := range r.hi - r.lo + 1 {
				member := r.lo + k
				if !increasing {
					member = r.hi - k
				}
				if !yield(member) {
					return
				}
			}
		}
	}
}

// text lists the members over unit, or the first few and the last.
func (s set) text(unit uint64) string {
	var parts []string
	for _, r := range s {
		part := fmt.Sprintf("%.10g", float64(r.lo)/float64(unit))
		if r.hi > r.lo {
			part += fmt.Sprintf("..%.10g", float64(r.hi)/float64(unit))
		}
		parts = append(parts, part)
	}
	if len(parts) > 8 {
		parts = slices.Replace(parts, 3, len(parts)-1, "...")
	}
	return strings.Join(parts, ",")
}

// maxProduct is above every product of a divider and a number of steps.
const maxProduct = 1 << 60

// closestPairs yields pairs (a, b) of members, by falling b. Among them are all
// whose product is the nearest to target on the given side, target included. It
// runs through the smaller set, and looks each partner up in the other.
func closestPairs(as, bs set, target uint64, above bool) iter.Seq2[uint64, uint64] {
	useful := func(outer, inner set) set {
		lo, _ := outer.nearest(target/inner.greatest(), false)
		hi, ok := outer.nearest(ceilDiv(target, inner.least()), true)
		if !ok {
			hi = maxProduct
		}
		return outer.within(lo, hi)
	}
	return func(yield func(a, b uint64) bool) {
		if len(as) == 0 || len(bs) == 0 {
			return
		}
		usefulAs := useful(as, bs)
		usefulBs := useful(bs, as)
		swapped := usefulBs.size() < usefulAs.size()
		outer, inner := usefulAs, bs
		if swapped {
			outer, inner = usefulBs, as
		}
		for u := range outer.members(!swapped) {
			quotient := target / u
			if above && quotient*u < target {
				quotient++
			}
			v, ok := inner.nearest(quotient, above)
			a, b := u, v
			if swapped {
				a, b = v, u
			}
			if ok && !yield(a, b) {
				return
			}
		}
	}
}

// closestProduct returns the product of two members that is nearest to target on
// the given side, target included.
func closestProduct(as, bs set, target uint64, above bool) (product uint64, found bool) {
	for a, b := range closestPairs(as, bs, target, above) {
		nearer := above && a*b < product || !above && a*b > product
		if nearer || !found {
			product = a * b
			found = true
		}
		if product == target {
			break
		}
	}
	return product, found
}

// beyond returns n+1 if above is set, and else n−1.
func beyond(n uint64, above bool) uint64 {
	if above {
		return n + 1
	}
	return n - 1
}
