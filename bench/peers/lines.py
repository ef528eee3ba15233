"""lines MAXDEN: the closest fraction to each decimal on standard input, as the
first two columns of the CSV that cfx approx writes."""
import sys
from fractions import Fraction

bound, write = int(sys.argv[1]), sys.stdout.write
write("input,fraction\n")
for line in sys.stdin:
    text = line.strip()
    best = Fraction(text).limit_denominator(bound)
    write(f"{text},{best.numerator}/{best.denominator}\n")
