/* integers OPERATION WORDS REPEATS: the least time in nanoseconds of one operation by GMP,
   and a checksum of its result. integers.go makes the same operands. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1e9 + t.tv_nsec;
}

static void operand(mpz_t x, long words) {
	static mp_limb_t state = 1;
	mpz_init(x);
	mp_limb_t *limbs = mpz_limbs_write(x, words);
	for (long i = 0; i < words; i++)
		limbs[i] = state = state * 6364136223846793005UL + 1442695040888963407UL;
	mpz_limbs_finish(x, words);
}

int main(int argc, char **argv) {
	if (argc != 4) {
		printf("GMP %s\n", gmp_version);
		return 0;
	}
	const char *operation = argv[1];
	long words = atol(argv[2]);
	mpz_t x, y, twice, z, rest;
	operand(x, words);
	operand(y, words);
	operand(twice, 2 * words);
	mpz_inits(z, rest, NULL);
	char *text = mpz_get_str(NULL, 10, x);
	double least = 1e300;
	for (long i = atol(argv[3]); i > 0; i--) {
		double start = now();
		if (!strcmp(operation, "product"))
			mpz_mul(z, x, y);
		else if (!strcmp(operation, "quotient"))
			mpz_fdiv_qr(z, rest, twice, y);
		else if (!strcmp(operation, "root"))
			mpz_sqrt(z, twice);
		else if (!strcmp(operation, "gcd"))
			mpz_gcd(z, x, y);
		else if (!strcmp(operation, "to text"))
			mpz_get_str(text, 10, x);
		else
			mpz_set_str(z, text, 10);
		double took = now() - start;
		least = took < least ? took : least;
	}
	mp_limb_t sum = 0;
	if (!strcmp(operation, "to text"))
		for (char *digit = text; *digit; digit++)
			sum = sum * 31 + *digit;
	for (size_t i = 0; i < mpz_size(z); i++)
		sum = sum * 31 + mpz_getlimbn(z, i);
	for (size_t i = 0; i < mpz_size(rest); i++)
		sum = sum * 31 + mpz_getlimbn(rest, i);
	printf("%.0f %lu\n", least, sum);
	return 0;
}
