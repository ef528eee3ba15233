/* product WORDS REPEATS: the least time in nanoseconds of one product by GMP,
   and a checksum of it. product.go makes the same operands. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1e9 + t.tv_nsec;
}

int main(int argc, char **argv) {
	if (argc != 3) {
		printf("GMP %s\n", gmp_version);
		return 0;
	}
	long n = atol(argv[1]);
	mp_limb_t *x = malloc(4 * n * sizeof *x), *z = x + 2 * n, state = 1, sum = 0;
	for (long i = 0; i < 2 * n; i++)
		x[i] = state = state * 6364136223846793005UL + 1442695040888963407UL;
	double least = 1e300;
	for (long i = atol(argv[2]); i > 0; i--) {
		double start = now();
		mpn_mul_n(z, x, x + n, n);
		double took = now() - start;
		least = took < least ? took : least;
	}
	for (long i = 0; i < 2 * n; i++)
		sum = sum * 31 + z[i];
	printf("%.0f %lu\n", least, sum);
	return 0;
}
