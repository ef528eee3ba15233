package ball

import "math/big"

// span returns the integers from lo to hi.
func span(lo, hi int64) (all []int64) {
	for n := lo; n <= hi; n++ {
		all = append(all, n)
	}
	return all
}

func ballOf(mid, rad, exp int64) Ball { return Ball{big.NewInt(mid), big.NewInt(rad), exp} }

// ballsOf returns every ball that can be made of the given parts.
func ballsOf(mids, rads, exps []int64) (all []Ball) {
	for _, mid := range mids {
		for _, rad := range rads {
			for _, exp := range exps {
				all = append(all, ballOf(mid, rad, exp))
			}
		}
	}
	return all
}
