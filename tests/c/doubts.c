/* What a solution says of itself: the errors of its coefficients, its doubtful nodes, and its advice. */
#include "pair.h"

static double samples[N];

/* For a lone real line they are sqrt(2 / N) sigma, and twice that over the amplitude. */
static void amplitude_and_phase_have_the_textbooks_errors(void) {
    write_pair(samples, 4, 0, 1);
    dh_solution *fit = solved(samples, 1, (dh_options){0});
    const double expected = sqrt(2.0 / N) * fit->residual_rms;
    CHECK(fabs(fit->amplitude_std[0] / expected - 1) < 0.05 && fabs(fit->phase_std[0] / (expected / 2) - 1) < 0.05);
    dh_free(fit);
}

static void only_the_invented_node_is_doubted(void) {
    write_pair(samples, 1, 0.5, 2);
    dh_solution *fit = solved(samples, 3, (dh_options){0});
    int doubted = 0;
    for (int j = 0; j < 3; j++) {
        const int is_invented = distance(fit->coefficients[j], (dh_complex){0, 0}) < SIGMA;
        CHECK((fit->node_warnings[j] != 0) == is_invented && (fit->node_warnings[j] & ~fit->warnings) == 0);
        doubted += is_invented;
    }
    CHECK(doubted == 1 && *fit->advice);
    dh_free(fit);
}

static void check_advice(const char *words) {
    dh_solution *fit = solved(samples, 2, (dh_options){0});
    check((fit->warnings & DH_WARNING_MISFIT) && strstr(fit->advice, words), words, __FILE__, __LINE__);
    dh_free(fit);
}

static void advice_names_the_option_to_try(void) {
    write_pair(samples, 1, 0.5, 3);
    samples[77] = 3;
    check_advice("`noise` to outliers");
    write_pair(samples, 0, 0, 4);
    for (int k = 0; k < N; k++) samples[k] += exp(-0.005 * k) * (cos(0.3 * k) + cos(2 * k));
    check_advice("`damped`");
}

int main(void) {
    amplitude_and_phase_have_the_textbooks_errors();
    only_the_invented_node_is_doubted();
    advice_names_the_option_to_try();
    return 0;
}
