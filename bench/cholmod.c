/* Prints the seconds that CHOLMOD takes to order, factorise and solve. Arguments: matrix, right-hand side. */
#include <stdio.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = cholmod_read_sparse(fopen(arguments[1], "r"), &common);
  cholmod_dense *load = cholmod_read_dense(fopen(arguments[2], "r"), &common);
  double start = now();
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  cholmod_factorize(matrix, factor, &common);
  cholmod_dense *solution = cholmod_solve(CHOLMOD_A, factor, load, &common);
  printf("%f\n", now() - start);
  return solution == NULL || common.status != CHOLMOD_OK;
}
