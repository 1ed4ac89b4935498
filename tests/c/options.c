/* Options reach the solver, also from callers whose dh_options is shorter or longer. */
#include "check.h"

typedef struct {
    dh_status status;
    size_t decimation;
    uint32_t warnings;
} outcome;

static outcome solve_with(const void *options) {
    record data = noisy_record();
    dh_solution *fit;
    outcome result = {.status = dh_solve(data.samples, N_SAMPLES, SHAPE, N_NODES, options, &fit)};
    if (fit) result = (outcome){result.status, fit->decimation, fit->warnings};
    dh_free(fit);
    return result;
}

static void each_field_has_its_effect(void) {
    dh_options options = DH_OPTIONS_INIT;
    options.noise_bound = 1e-6;
    CHECK(!(solve_with(&options).warnings & DH_WARNING_MISFIT));
    options.noise_bound = 1e-10;
    CHECK(solve_with(&options).warnings & DH_WARNING_MISFIT);

    options.algorithm = DH_ALGORITHM_DECIMATED;
    CHECK(solve_with(&options).decimation == N_SAMPLES / (N_NODES + N_COEFFICIENTS));
    options.decimation = 31;
    CHECK(solve_with(&options).decimation == 31);

    const dh_complex guess[N_NODES] = {on_circle(ANGLES[0] + 1e-3), on_circle(ANGLES[1])};
    options.pruning = DH_PRUNING_INITIAL;
    options.initial_nodes = guess;
    CHECK(solve_with(&options).status == DH_OK);
    options.initial_radius = 1e-6;
    CHECK(solve_with(&options).status == DH_ERROR_NO_CANDIDATE);
}

static void unknown_values_are_refused(void) {
    const dh_options bad[] = {
        {.struct_size = sizeof(dh_options), .algorithm = 99},
        {.struct_size = sizeof(dh_options), .algorithm = DH_ALGORITHM_DECIMATED, .pruning = 8},
        {.struct_size = sizeof(dh_options), .noise_bound = -1},
        {.struct_size = sizeof(dh_options), .noise_bound = NAN},
        {.struct_size = 0},
        {.struct_size = sizeof(dh_options) - 1},
        {.struct_size = SIZE_MAX - 7},
    };
    for (size_t index = 0; index < sizeof bad / sizeof *bad; index++)
        CHECK(solve_with(&bad[index]).status == DH_ERROR_INVALID_OPTION);
}

static void a_guess_needs_multiplicities(void) {
    record data = noisy_record();
    dh_options options = DH_OPTIONS_INIT;
    options.initial_nodes = data.nodes;
    dh_solution *fit;
    CHECK(dh_solve(data.samples, N_SAMPLES, NULL, 0, &options, &fit) == DH_ERROR_INVALID_OPTION);
}

static void fields_past_a_shorter_struct_are_not_read(void) {
    dh_options options;
    memset(&options, 0xff, sizeof options);
    options.struct_size = offsetof(dh_options, decimation);
    options.algorithm = DH_ALGORITHM_DECIMATED;
    options.pruning = 0;
    CHECK(solve_with(&options).decimation == N_SAMPLES / (N_NODES + N_COEFFICIENTS));
}

static void a_longer_struct_must_end_in_zeros(void) {
    struct {
        dh_options known;
        double newer;
    } options = {DH_OPTIONS_INIT, 0};
    options.known.struct_size = sizeof options;
    CHECK(solve_with(&options).status == DH_OK);
    options.newer = 1;
    CHECK(solve_with(&options).status == DH_ERROR_UNSUPPORTED_OPTION);
}

int main(void) {
    each_field_has_its_effect();
    unknown_values_are_refused();
    a_guess_needs_multiplicities();
    fields_past_a_shorter_struct_are_not_read();
    a_longer_struct_must_end_in_zeros();
    return 0;
}
