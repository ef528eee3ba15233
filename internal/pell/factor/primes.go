package factor

import (
	"math"
	"sync"
)

// The sieve of Eratosthenes, on the odd numbers alone: place i stands for 2i + 1.
// The odd multiples of p are then p places apart, and the first that no smaller
// prime has struck is p². One segment at a time is sieved, so it stays in the cache.

// segmentPlaces is the length of a segment.
const segmentPlaces = 1 << 15

var smallPrimes = sync.OnceValue(func() []uint64 { return Primes(trialLimit) })

// Primes returns the primes below limit, in order.
func Primes(limit int) []uint64 {
	if limit <= 2 {
		return nil
	}
	sievers := Primes(int(math.Sqrt(float64(limit))) + 1)
	if len(sievers) > 0 {
		sievers = sievers[1:] // without 2
	}
	next := make([]int, len(sievers)) // the place that each strikes next, from the segment's start
	for i, p := range sievers {
		next[i] = int(p * p / 2)
	}
	estimate := float64(limit) / max(math.Log(float64(limit))-1.12, 1)
	primes := append(make([]uint64, 0, int(estimate)+8), 2)

	places := limit / 2
	buffer := make([]uint8, min(places, segmentPlaces))
	unstruck := make([]uint64, len(buffer))
	for start := 0; start < places; start += segmentPlaces {
		struck := buffer[:min(places-start, segmentPlaces)]
		clear(struck)
		if start == 0 {
			struck[0] = 1 // 1 is not prime
		}
		for i, p := range sievers {
			next[i] = strike(struck, next[i], int(p))
		}
		// A branch here could not be predicted, so each number is written, and
		// a composite is overwritten by the next.
		count := 0
		for i, mark := range struck {
			unstruck[count] = uint64(2*(start+i) + 1)
			count += int(1 - mark)
		}
		primes = append(primes, unstruck[:count]...)
	}
	return primes
}

// strike marks every stride-th element of segment, starting at first. It returns the first
// index to mark in the next segment.
func strike(segment []uint8, first, stride int) int {
	place := first
	for ; place < len(segment); place += stride {
		segment[place] = 1
	}
	return place - len(segment)
}
