/* Runs harminv as a peer, in a program of its own.
 *
 * Usage: harminv LOW HIGH BASIS < record, with angles in radians a sample and the record as raw complex doubles.
 * It prints the seconds of the fastest of three solves, and then the angle of each mode. */

#define _POSIX_C_SOURCE 199309L

#include <complex.h>
#include <harminv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST_SAMPLES = 1 << 16, REPEATS = 3 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv) {
    static harminv_complex record[MOST_SAMPLES];
    if (argc != 4) return 1;
    /* Its modes are exp(-2 pi i f k). */
    const double turn = -2 * acos(-1.0);
    const int n_samples = (int)fread(record, sizeof record[0], MOST_SAMPLES, stdin);
    harminv_data modes = NULL;
    double best = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        if (modes) harminv_data_destroy(modes);
        const double start = now();
        modes = harminv_data_create(n_samples, record, atof(argv[2]) / turn, atof(argv[1]) / turn, atoi(argv[3]));
        harminv_solve(modes);
        best = fmin(best, now() - start);
    }
    printf("%.17g\n", best);
    for (int mode = 0; mode < harminv_get_num_freqs(modes); mode++) printf("%.17g\n", turn * harminv_get_freq(modes, mode));
    harminv_data_destroy(modes);
    return 0;
}
