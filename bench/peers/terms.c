/* terms NAME N: the first N terms of a constant, one a line, by Arb and FLINT on
   two threads. It expands the midpoint of the ball, so it proves nothing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#if __has_include(<flint/arb.h>)
#include <flint/arb.h>
#else
#include <arb.h>
#endif
#include <flint/fmpq.h>
#include <flint/fmpz_vec.h>

int main(int argc, char **argv) {
	if (argc != 3) {
		printf("FLINT %s, Arb %s\n", FLINT_VERSION, ARB_VERSION);
		return 0;
	}
	slong n = atol(argv[2]), prec = (slong)(3.44 * n) + 1000;
	flint_set_num_threads(2);
	arb_t x;
	arb_init(x);
	arb_set_ui(x, 2);
	if (!strcmp(argv[1], "pi")) {
		arb_const_pi(x, prec);
	} else if (!strcmp(argv[1], "log(2)")) {
		arb_const_log2(x, prec);
	} else if (!strcmp(argv[1], "2^(1/3)")) {
		arb_root_ui(x, x, 3, prec);
	} else if (!strcmp(argv[1], "exp(sqrt(2))")) {
		arb_sqrt(x, x, prec);
		arb_exp(x, x, prec);
	} else {
		return 2;
	}
	fmpq_t q, rest;
	fmpq_init(q);
	fmpq_init(rest);
	arf_get_fmpq(q, arb_midref(x));
	fmpz *terms = _fmpz_vec_init(n);
	n = fmpq_get_cfrac(terms, rest, q, n);
	for (slong i = 0; i < n; i++) {
		fmpz_print(terms + i);
		putchar('\n');
	}
	return 0;
}
