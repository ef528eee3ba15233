/* terms NAME N: the first N terms of a constant, one a line, by Arb and FLINT on
   two threads. It expands the midpoint of the ball, so it proves nothing.
   For a NAME such as 3^20/7^11 it ignores N, and gives all the terms.
   terms reconstruct N: the nanoseconds of the job of that name in modular.go. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#if __has_include(<flint/arb.h>)
#include <flint/arb.h>
#else
#include <arb.h>
#endif
#include <flint/fmpq.h>
#include <flint/fmpz_vec.h>

/* enclose sets x to the constant that cfx spells as name, if it is one of these. */
static int enclose(arb_t x, const char *name, slong prec) {
#define IS(text) (!strcmp(name, text))
	fmpq_t r;
	fmpq_init(r);
	arb_t y;
	arb_init(y);
	arb_set_ui(x, 2);
	if (IS("pi")) {
		arb_const_pi(x, prec);
	} else if (IS("euler")) {
		arb_const_euler(x, prec);
	} else if (IS("catalan")) {
		arb_const_catalan(x, prec);
	} else if (IS("zeta(3)") || IS("zeta(5)")) {
		arb_zeta_ui(x, IS("zeta(3)") ? 3 : 5, prec);
	} else if (IS("gamma(1/3)") || IS("gamma(1/5)")) {
		fmpq_set_si(r, 1, IS("gamma(1/3)") ? 3 : 5);
		arb_gamma_fmpq(x, r, prec);
	} else if (IS("log(10)")) {
		arb_log_ui(x, 10, prec);
	} else if (IS("log2(3)")) {
		arb_log_ui(x, 3, prec);
		arb_const_log2(y, prec);
		arb_div(x, x, y, prec);
	} else if (IS("log(pi)")) {
		arb_const_pi(x, prec);
		arb_log(x, x, prec);
	} else if (IS("exp(pi)")) {
		arb_const_pi(x, prec);
		arb_exp(x, x, prec);
	} else if (IS("atan(1/3)")) {
		fmpq_set_si(r, 1, 3);
		arb_set_fmpq(x, r, prec);
		arb_atan(x, x, prec);
	} else if (IS("cos(sqrt(2))")) {
		arb_sqrt(x, x, prec);
		arb_cos(x, x, prec);
	} else if (IS("2^(1/3)")) {
		arb_root_ui(x, x, 3, prec);
	} else {
		return 0;
	}
	return 1;
}

/* power_ratio sets q to the value of name, if that has the form a^m/b^n. */
static int power_ratio(fmpq_t q, const char *name) {
	unsigned long a, m, b, n;
	if (sscanf(name, "%lu^%lu/%lu^%lu", &a, &m, &b, &n) != 4) {
		return 0;
	}
	fmpz_set_ui(fmpq_numref(q), a);
	fmpz_pow_ui(fmpq_numref(q), fmpq_numref(q), m);
	fmpz_set_ui(fmpq_denref(q), b);
	fmpz_pow_ui(fmpq_denref(q), fmpq_denref(q), n);
	return 1; /* Euclid's algorithm needs no lowest terms */
}

static void reconstruct(slong n) {
	fmpq_t x, back;
	fmpq_init(x);
	fmpq_init(back);
	char name[64];
	snprintf(name, sizeof name, "3^%ld/7^%ld", n, n / 100 * 59);
	power_ratio(x, name);
	fmpz_t m, r;
	fmpz_init_set_ui(m, 10);
	fmpz_pow_ui(m, m, n);
	fmpz_init(r);
	fmpq_mod_fmpz(r, x, m);
	struct timespec start, end;
	clock_gettime(CLOCK_MONOTONIC, &start);
	int found = fmpq_reconstruct_fmpz(back, r, m);
	clock_gettime(CLOCK_MONOTONIC, &end);
	double took = (end.tv_sec - start.tv_sec) * 1e9 + (end.tv_nsec - start.tv_nsec);
	printf("%.0f %s\n", took, found && fmpq_equal(x, back) ? "true" : "false");
}

int main(int argc, char **argv) {
	if (argc != 3) {
		printf("FLINT %s\n", FLINT_VERSION);
		return 0;
	}
	slong n = atol(argv[2]), prec = (slong)(3.44 * n) + 4000;
	flint_set_num_threads(2);
	if (!strcmp(argv[1], "reconstruct")) {
		reconstruct(n);
		return 0;
	}
	arb_t x;
	arb_init(x);
	fmpq_t q, rest;
	fmpq_init(q);
	fmpq_init(rest);
	if (power_ratio(q, argv[1])) {
		n = fmpq_cfrac_bound(q);
	} else if (enclose(x, argv[1], prec)) {
		arf_get_fmpq(q, arb_midref(x));
	} else {
		return 2;
	}
	fmpz *terms = _fmpz_vec_init(n);
	n = fmpq_get_cfrac(terms, rest, q, n);
	for (slong i = 0; i < n; i++) {
		fmpz_print(terms + i);
		putchar('\n');
	}
	return 0;
}
