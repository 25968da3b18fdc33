/* Prints the memory bandwidth of all cores in GB/s: the best of ten passes of a += s b over arrays far
   larger than any cache. Each entry takes two reads and one write. Compile with -O3 -fopenmp. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  const long n = 1L << 26;
  double *a = malloc(n * sizeof *a), *b = malloc(n * sizeof *b), best = 0;
  if (!a || !b) return 1;
#pragma omp parallel for
  for (long i = 0; i < n; i++) a[i] = b[i] = i;
  for (int pass = 0; pass < 10; pass++) {
    double began = omp_get_wtime();
#pragma omp parallel for
    for (long i = 0; i < n; i++) a[i] += 0.5 * b[i];
    double rate = 3.0 * n * sizeof *a / (omp_get_wtime() - began) / 1e9;
    if (rate > best) best = rate;
  }
  printf("%.1f\n", best);
  return a[2] != 12;
}
