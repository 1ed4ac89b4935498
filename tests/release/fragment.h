/* What a C or C++ fragment in the manual may take for granted: these headers, and a record of two double nodes. */
#include <decimated_homotopy.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __cplusplus
#include <complex>
#include <iostream>
#include <vector>
typedef std::complex<double> sample;
#else
#include <complex.h>
typedef double complex sample;
#endif

enum { n_samples = 1000 };
static sample samples[n_samples];

static void prepare(void) {
    const dh_complex nodes[] = {{cos(0.5), sin(0.5)}, {cos(0.502), sin(0.502)}};
    const dh_complex coefficients[] = {{1, 0}, {0.01, 0}, {2, 0}, {0, -0.01}};
    const uint32_t multiplicities[] = {2, 2};
    if (dh_synthesize(nodes, multiplicities, 2, coefficients, n_samples, (dh_complex *)samples) != DH_OK) abort();
    for (int k = 0; k < n_samples; k++) samples[k] += 1e-9 * sin(k * k);
}
