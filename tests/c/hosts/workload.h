/* A call of each kind, for the tests of what a host does to the library. A job returns a digest of its result. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include "../check.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct {
    dh_status status;
    uint64_t digest;
} outcome;

/* Two close tones, a third far from them, and white noise. The weights are uneven and have a gap. The counts are
 * those of a decay, and the spiked record has a NaN too. */
typedef struct {
    size_t length;
    dh_complex *samples;
    double *real_part, *weights, *spiked, *counts;
} tones;

static inline tones new_tones(size_t length) {
    double *reals = malloc(4 * length * sizeof *reals);
    tones made = {length, malloc(length * sizeof *made.samples), reals, reals + length, reals + 2 * length,
                  reals + 3 * length};
    CHECK(made.samples && reals);
    const dh_complex nodes[] = {on_circle(0.5), on_circle(0.5 + 2.0 / length), on_circle(2)};
    const uint32_t simple[] = {1, 1, 1};
    CHECK(dh_synthesize(nodes, simple, 3, COEFFICIENTS, length, made.samples) == DH_OK);
    uint64_t state = 1;
    for (size_t k = 0; k < length; k++) {
        made.spiked[k] = made.real_part[k] = made.samples[k].re += 1e-6 * (2 * uniform(&state) - 1);
        made.weights[k] = k / (length / 10) == 3 ? 0 : 1 + uniform(&state) / 10;
        const double mean = 1000 * exp(-2.0 * k / length);
        made.counts[k] = round(mean + sqrt(mean) * normal(&state));
    }
    made.spiked[length / 3] = 100;
    made.spiked[length / 2] = NAN;
    return made;
}

/* FNV-1a. */
static inline uint64_t mix(uint64_t digest, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at++) digest = (digest ^ ((const unsigned char *)bytes)[at]) * 0x100000001b3;
    return digest;
}

static inline outcome failure(dh_status status) {
    return (outcome){status, mix(0, dh_last_error(), strlen(dh_last_error()))};
}

static inline uint64_t mix_solution(uint64_t digest, const dh_solution *fit) {
    digest = mix(digest, fit->nodes, fit->n_nodes * sizeof *fit->nodes);
    digest = mix(digest, fit->angle_std, fit->n_nodes * sizeof *fit->angle_std);
    digest = mix(digest, fit->coefficients, fit->n_channels * fit->n_coefficients * sizeof *fit->coefficients);
    digest = mix(digest, fit->outliers, fit->n_outliers * sizeof *fit->outliers);
    digest = mix(digest, fit->advice, strlen(fit->advice));
    return mix(digest, &fit->warnings, sizeof fit->warnings);
}

/* With `n_nodes` simple nodes, or with none to have the structure found. */
static inline outcome solve(const tones *data, int real, size_t n_nodes, dh_options options) {
    static const uint32_t simple[] = {1, 1, 1};
    const uint32_t *shape = n_nodes ? simple : NULL;
    dh_solution *fit;
    options.struct_size = sizeof options;
    dh_status status = real ? dh_solve_real(data->real_part, data->length, shape, n_nodes, &options, &fit)
                            : dh_solve(data->samples, data->length, shape, n_nodes, &options, &fit);
    if (status != DH_OK) return failure(status);
    outcome result = {DH_OK, mix_solution(0, fit)};
    dh_free(fit);
    return result;
}

static outcome given_structure(const tones *data) { return solve(data, 0, 3, (dh_options){0}); }
static outcome unknown_structure(const tones *data) { return solve(data, 0, 0, (dh_options){0}); }
static outcome too_few_nodes(const tones *data) { return solve(data, 0, 1, (dh_options){0}); }
static outcome real_damped(const tones *data) { return solve(data, 1, 3, (dh_options){.damped = 1}); }

static outcome real_band(const tones *data) {
    return solve(data, 1, 2, (dh_options){.band_low = 0.3, .band_high = 0.7});
}

static outcome decimated(const tones *data) {
    return solve(data, 0, 3, (dh_options){.algorithm = DH_ALGORITHM_DECIMATED});
}

static outcome esprit(const tones *data) { return solve(data, 0, 3, (dh_options){.algorithm = DH_ALGORITHM_ESPRIT}); }
static outcome prony(const tones *data) { return solve(data, 0, 3, (dh_options){.algorithm = DH_ALGORITHM_PRONY}); }

static outcome single_node(const tones *data) {
    return solve(data, 0, 1, (dh_options){.algorithm = DH_ALGORITHM_SINGLE_NODE});
}

static outcome known_node(const tones *data) {
    const dh_complex known = on_circle(2);
    return solve(data, 0, 2, (dh_options){.n_known_nodes = 1, .known_nodes = &known});
}

static outcome weighted(const tones *data) { return solve(data, 0, 0, (dh_options){.weights = data->weights}); }

static outcome outliers(const tones *data) {
    const tones spiked = {.length = data->length, .real_part = data->spiked};
    return solve(&spiked, 1, 3, (dh_options){.omit_nan = 1, .noise = DH_NOISE_OUTLIERS});
}

static outcome counts(const tones *data) {
    const tones counted = {.length = data->length, .real_part = data->counts};
    return solve(&counted, 1, 1, (dh_options){.decays_only = 1, .noise = DH_NOISE_COUNTS});
}

/* The record's halves. */
static outcome channels(const tones *data) {
    const tones halves = {.length = data->length / 2, .samples = data->samples};
    return solve(&halves, 0, 3, (dh_options){.n_channels = 2, .weights = data->weights});
}

static int cancel_once_begun(double done, void *context) {
    (void)context;
    return done > 0;
}

static outcome cancelled(const tones *data) { return solve(data, 0, 0, (dh_options){.progress = cancel_once_begun}); }

/* The record's halves, on two threads. */
static outcome batch(const tones *data) {
    const dh_options options = {.struct_size = sizeof options, .threads = 2};
    dh_batch *fits;
    dh_status status = dh_solve_batch(data->samples, data->length / 2, 2, NULL, 0, &options, &fits);
    if (status != DH_OK) return failure(status);
    outcome result = {DH_OK, 0};
    for (size_t half = 0; half < 2; half++) {
        if (fits->solutions[half]) result.digest = mix_solution(result.digest, fits->solutions[half]);
        else result.status = fits->statuses[half];
    }
    dh_free(fits);
    return result;
}

static outcome condition_numbers(const tones *data) {
    const dh_complex nodes[] = {on_circle(ANGLES[0]), on_circle(ANGLES[1])};
    dh_conditioning *numbers;
    dh_status status = dh_condition_numbers(nodes, SHAPE, N_NODES, COEFFICIENTS, data->length, 0, &numbers);
    if (status != DH_OK) return failure(status);
    outcome result = {DH_OK, mix(0, numbers->full, numbers->n_parameters * sizeof *numbers->full)};
    dh_free(numbers);
    return result;
}

static outcome hankel_system(const tones *data) {
    dh_hankel_solutions *found;
    dh_status status = dh_hankel_solve(data->samples, data->length, SHAPE, N_NODES, 0, &found);
    if (status != DH_OK) return failure(status);
    outcome result = {DH_OK, mix(0, found->points, found->n_paths * N_NODES * sizeof *found->points)};
    dh_free(found);
    return result;
}

/* Enough paths for several threads. */
static outcome polynomial_system(const tones *unused) {
    (void)unused;
    const char *const equations[] = {"x^6 + y*z - 1", "y^6 + x*z - 2", "z^6 + x*y - 3"};
    dh_roots *roots;
    dh_status status = dh_system_solve(equations, COUNT(equations), NULL, NULL, &roots);
    if (status != DH_OK) return failure(status);
    outcome result = {DH_OK, mix(0, roots->points, roots->n_roots * roots->n_variables * sizeof *roots->points)};
    dh_free(roots);
    return result;
}

/* Two refusals with different messages, which a thread must not see mixed. */
static outcome unknown_algorithm(const tones *data) { return solve(data, 0, 3, (dh_options){.algorithm = 99}); }
static outcome negative_bound(const tones *data) { return solve(data, 0, 3, (dh_options){.noise_bound = -1}); }

#define JOB(function, status) {#function, function, status}

static const struct {
    const char *name;
    outcome (*run)(const tones *);
    dh_status status;
} JOBS[] = {
    JOB(given_structure, DH_OK),
    JOB(unknown_structure, DH_OK),
    JOB(too_few_nodes, DH_OK),
    JOB(real_damped, DH_OK),
    JOB(real_band, DH_OK),
    JOB(decimated, DH_OK),
    JOB(esprit, DH_OK),
    JOB(prony, DH_OK),
    JOB(single_node, DH_OK),
    JOB(known_node, DH_OK),
    JOB(weighted, DH_OK),
    JOB(outliers, DH_OK),
    JOB(counts, DH_OK),
    JOB(channels, DH_OK),
    JOB(cancelled, DH_ERROR_CANCELLED),
    JOB(batch, DH_OK),
    JOB(condition_numbers, DH_OK),
    JOB(hankel_system, DH_OK),
    JOB(polynomial_system, DH_OK),
    JOB(unknown_algorithm, DH_ERROR_INVALID_OPTION),
    JOB(negative_bound, DH_ERROR_INVALID_OPTION),
};

/* A record, and what each job makes of it on the main thread of a quiet process. */
typedef struct {
    tones data;
    outcome outcomes[COUNT(JOBS)];
} reference;

static inline reference new_reference(size_t length) {
    reference made = {.data = new_tones(length)};
    for (size_t job = 0; job < COUNT(JOBS); job++) {
        made.outcomes[job] = JOBS[job].run(&made.data);
        check(made.outcomes[job].status == JOBS[job].status, JOBS[job].name, __FILE__, __LINE__);
    }
    return made;
}

/* Runs each job once, from the `first` round to it again, and wants the reference's results to the last bit. */
static inline void repeat(const reference *wanted, size_t first) {
    for (size_t step = 0; step < COUNT(JOBS); step++) {
        size_t job = (first + step) % COUNT(JOBS);
        outcome found = JOBS[job].run(&wanted->data);
        check(found.status == JOBS[job].status && found.digest == wanted->outcomes[job].digest, JOBS[job].name,
              __FILE__, __LINE__);
    }
}

#endif
