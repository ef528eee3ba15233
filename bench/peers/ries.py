"""Reads one decimal a line, and prints the root of ries's first equation for each, or an empty line.

The root has 80 digits, which tell whether the equation is the right one.
"""
import re
import subprocess
import sys

from mpmath import mp

mp.dps = 80
CONSTANTS = {"p": +mp.pi, "e": +mp.e, "f": +mp.phi, **{str(n): mp.mpf(n) for n in range(1, 10)}}
UNARY = {"n": mp.fneg, "r": lambda a: 1 / a, "s": lambda a: a * a, "q": mp.sqrt, "l": mp.ln, "E": mp.exp,
         "S": mp.sin, "C": mp.cos, "T": mp.tan}
BINARY = {"+": mp.fadd, "-": mp.fsub, "*": mp.fmul, "/": mp.fdiv, "^": mp.power,
          "v": lambda a, b: a ** (1 / b), "L": mp.log, "A": mp.atan2}


def value(postfix, x):
    stack = []
    for symbol in postfix:
        if symbol in BINARY:
            stack[-2:] = [BINARY[symbol](*stack[-2:])]
        elif symbol in UNARY:
            stack[-1] = UNARY[symbol](stack[-1])
        else:
            stack.append(x if symbol == "x" else CONSTANTS[symbol])
    return stack[0]


for line in sys.stdin:
    text = line.strip()
    digits = min(sum(c.isdigit() for c in text.partition("e")[0]), 15)
    distance = abs(float(text)) * 10.0 ** (1 - digits)
    command = ["ries", "-F0", "--trig-argument-scale", "1", "--max-match-distance", str(distance), "-n1", text]
    out = subprocess.run(command, capture_output=True, text=True).stdout  # its exit status means nothing
    sides = re.search(r"^ *(\S+) = (\S+) .*\{\d+\}", out, re.M)
    if not sides:
        print(flush=True)
        continue
    start = (mp.mpf(text), mp.mpf(text) + distance)
    print(mp.findroot(lambda x: value(sides[1], x) - value(sides[2], x), start, verify=False).real, flush=True)
