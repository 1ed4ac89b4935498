/* Resolves two noisy tones a fifth of an FFT bin apart. */
#include <decimated_homotopy.h>
#include <math.h>
#include <stdio.h>

enum { N_SAMPLES = 1000, N_TONES = 2 };
static const double TWO_PI = 6.283185307179586, SAMPLE_RATE = 1000, NOISE = 0.01;

/* Uniform on (-1, 1), and the same on every platform. */
static double uniform(uint32_t *state) {
    *state = *state * 1664525u + 1013904223u;
    return *state / 2147483648.0 - 1;
}

int main(void) {
    const double truth[N_TONES] = {50.0, 50.2}, amplitudes[N_TONES] = {1.0, 0.7};
    dh_complex samples[N_SAMPLES];
    uint32_t state = 1;
    for (int k = 0; k < N_SAMPLES; k++) {
        samples[k].re = NOISE * uniform(&state);
        samples[k].im = NOISE * uniform(&state);
        for (int j = 0; j < N_TONES; j++) {
            double angle = TWO_PI * truth[j] * k / SAMPLE_RATE;
            samples[k].re += amplitudes[j] * cos(angle);
            samples[k].im += amplitudes[j] * sin(angle);
        }
    }

    const uint32_t multiplicities[N_TONES] = {1, 1};
    dh_solution *fit;
    if (dh_solve(samples, N_SAMPLES, multiplicities, N_TONES, NULL, &fit) != DH_OK) {
        fprintf(stderr, "%s\n", dh_last_error());
        return 1;
    }

    printf("Two tones %g Hz apart, in a noisy record whose FFT bins are %g Hz wide:\n\n", truth[1] - truth[0],
           SAMPLE_RATE / N_SAMPLES);
    printf("  truth (Hz)   estimate (Hz)   standard error\n");
    int resolved = fit->warnings == 0;
    for (int j = 0; j < N_TONES; j++) {
        double estimate = fit->angles[j] * SAMPLE_RATE / TWO_PI, error = fit->angle_std[j] * SAMPLE_RATE / TWO_PI;
        printf("  %10.4f   %13.4f   %14.4f\n", truth[j], estimate, error);
        resolved = resolved && fabs(estimate - truth[j]) < 4 * error;
    }
    dh_free(fit);
    return resolved ? 0 : 1;
}
