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
        {.struct_size = sizeof(dh_options), .noise = DH_NOISE_COUNTS + 1},
        {.struct_size = sizeof(dh_options), .max_multiplicity = 1},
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

/* The first release's struct ended there. */
static void an_older_caller_gets_the_newer_defaults(void) {
    dh_options options = DH_OPTIONS_INIT;
    options.struct_size = offsetof(dh_options, max_multiplicity);
    memset((char *)&options + options.struct_size, 0xff, sizeof options - options.struct_size);
    const outcome older = solve_with(&options), plain = solve_with(NULL);
    CHECK(older.status == DH_OK && older.decimation == plain.decimation && older.warnings == plain.warnings);
}

static void the_papers_algorithms_refuse_what_only_the_default_does(void) {
    static double weights[N_SAMPLES];
    for (int k = 0; k < N_SAMPLES; k++) weights[k] = 1;
    dh_options asked[] = {{.max_multiplicity = 2}, {.decays_only = 1},           {.weights = weights},
                          {.omit_nan = 1},         {.noise = DH_NOISE_OUTLIERS}, {.n_channels = 2}};
    const record data = noisy_record();
    for (size_t index = 0; index < sizeof asked / sizeof *asked; index++)
        for (uint32_t algorithm = DH_ALGORITHM_DECIMATED; algorithm <= DH_ALGORITHM_PRONY; algorithm++) {
            asked[index].struct_size = sizeof *asked;
            asked[index].algorithm = algorithm;
            dh_solution *fit;
            FAILS(dh_solve(data.samples, N_SAMPLES / 2, SHAPE, 1, &asked[index], &fit), DH_ERROR_UNSUPPORTED_OPTION,
                  "cannot honour");
        }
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
    an_older_caller_gets_the_newer_defaults();
    the_papers_algorithms_refuse_what_only_the_default_does();
    a_longer_struct_must_end_in_zeros();
    return 0;
}
