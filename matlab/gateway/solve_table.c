/* What dh_solve prints when no output is asked for. */
#include "solve.h"

#include <math.h>

/* The value is given to the second digit of its error. */
static void print_estimate(double value, double error) {
    if (error == 0) {
        mexPrintf(" %20.10g %9s", value, "");
        return;
    }
    double digits = floor(log10(fabs(value))) - floor(log10(error)) + 2;
    mexPrintf(" %#20.*g %#9.2g", (int)fmin(fmax(digits, 2), 15), value, error);
}

static bool has_decay(const dh_solution *fit) {
    for (size_t node = 0; node < fit->n_nodes; node++)
        if (fit->decays[node] != 0 || fit->decay_std[node] != 0) return true;
    return false;
}

static void print_lines(const dh_solution *fit, const settings *settings) {
    const double rate = settings->sample_rate;
    const bool decays = has_decay(fit);
    mexPrintf(" %20s %9s", "frequency", "+-");
    if (decays) mexPrintf(" %20s %9s", "decay rate", "+-");
    mexPrintf(" %12s %8s %13s\n", "amplitude", "phase", "multiplicity");
    const dh_complex *first = fit->coefficients;
    for (size_t node = 0; node < fit->n_nodes; first += fit->multiplicities[node++]) {
        print_estimate(fit->angles[node] * rate / TWO_PI, fit->angle_std[node] * rate / TWO_PI);
        if (decays) print_estimate(fit->decays[node] * rate, fit->decay_std[node] * rate);
        bool known = node + settings->options.n_known_nodes >= fit->n_nodes;
        mexPrintf(" %12.5g %8.4f %13d%s\n", hypot(first->re, first->im), atan2(first->im, first->re),
                  (int)fit->multiplicities[node], known ? "  known" : "");
    }
}

void print_tables(const dh_batch *batch, const settings *settings) {
    for (size_t record = 0; record < batch->n_records; record++) {
        const dh_solution *fit = batch->solutions[record];
        if (batch->n_records > 1) mexPrintf("%sColumn %d: ", record ? "\n" : "", (int)record + 1);
        if (!fit) {
            mexPrintf("%s\n", describe_failure(batch->statuses[record], batch->messages[record]).message);
            continue;
        }
        mexPrintf("%d line%s, residual %.3g rms\n", (int)fit->n_nodes, fit->n_nodes == 1 ? "" : "s", fit->residual_rms);
        if (fit->n_nodes > 0) print_lines(fit, settings);
    }
}
