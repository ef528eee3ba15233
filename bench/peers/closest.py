"""closest BITS REPEATS: the mean time in nanoseconds of limit_denominator on the
fractions that library.go makes, and a checksum of the results."""
import sys
import time
from fractions import Fraction

bits, repeats = map(int, sys.argv[1:])
state, fractions = 1, []
for _ in range(repeats):
    num = (state * 6364136223846793005 + 1442695040888963407) % 2**64
    state = (num * 6364136223846793005 + 1442695040888963407) % 2**64
    fractions.append(Fraction(num >> 1, state >> 1 | 1))
bound, start = 1 << bits, time.perf_counter_ns()
results = [f.limit_denominator(bound) for f in fractions]
took = time.perf_counter_ns() - start
print(took // repeats, sum(f.numerator ^ f.denominator for f in results) % 2**64)
