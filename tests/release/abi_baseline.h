#ifndef DECIMATED_HOMOTOPY_H
#define DECIMATED_HOMOTOPY_H
#include <stddef.h>
#include <stdint.h>
#define DH_VERSION "0.1.0"
#ifdef __cplusplus
#define DH_OPTIONS_INIT \
    ([] { dh_options dh_defaults{}; dh_defaults.struct_size = sizeof dh_defaults; return dh_defaults; }())
#else
#define DH_OPTIONS_INIT {.struct_size = sizeof(dh_options)}
#endif
#define DH_WARNING_AMBIGUOUS 1
#define DH_WARNING_UNRESOLVED 2
#define DH_WARNING_MISFIT 4
#define DH_WARNING_PATHS_FAILED 8
#define DH_WARNING_UNFINISHED 32
#define DH_MAX_SAMPLES 1073741824
#define DH_PATH_REGULAR 0
#define DH_PATH_SINGULAR 1
#define DH_PATH_DIVERGED 2
#define DH_PATH_LOST 3
#define DH_PATH_MERGED 4
#define DH_ALGORITHM_AUTO 0
#define DH_ALGORITHM_DECIMATED 1
#define DH_ALGORITHM_SINGLE_NODE 2
#define DH_ALGORITHM_ESPRIT 3
#define DH_ALGORITHM_PRONY 4
#define DH_PRUNING_EXHAUSTIVE 1
#define DH_PRUNING_PREFILTER 2
#define DH_PRUNING_INITIAL 4
#define DH_WARNING_NOT_ISOLATED 16
typedef int32_t dh_status;
typedef struct dh_complex {
    double re;
    double im;
} dh_complex;
typedef int (*dh_progress)(double done, void *context);
typedef struct dh_options {
    size_t struct_size;
    uint32_t algorithm;
    uint32_t pruning;
    size_t decimation;
    const struct dh_complex *initial_nodes;
    double initial_radius;
    double noise_bound;
    uint32_t damped;
    uint32_t threads;
    double band_low;
    double band_high;
    size_t n_known_nodes;
    const struct dh_complex *known_nodes;
    const uint32_t *known_multiplicities;
    dh_progress progress;
    void *progress_context;
} dh_options;
typedef struct dh_solution {
    size_t n_nodes;
    const uint32_t *multiplicities;
    const struct dh_complex *nodes;
    const double *angles;
    const double *angle_std;
    const double *decays;
    const double *decay_std;
    size_t n_coefficients;
    const struct dh_complex *coefficients;
    double residual_rms;
    double residual_max;
    uint32_t warnings;
    size_t decimation;
    size_t paths_tracked;
    size_t paths_failed;
    size_t n_rival_nodes;
    const uint32_t *rival_multiplicities;
    const struct dh_complex *rival_nodes;
    double rival_residual_rms;
} dh_solution;
typedef struct dh_batch {
    size_t n_records;
    const struct dh_solution *const *solutions;
    const dh_status *statuses;
    const char *const *messages;
} dh_batch;
typedef struct dh_hankel_solutions {
    size_t n_paths;
    const struct dh_complex *points;
    const double *sensitivities;
    const uint32_t *ends;
    size_t decimation;
} dh_hankel_solutions;
typedef struct dh_tableau {
    size_t n_rows;
    const struct dh_complex *coefficients;
    const uint32_t *exponents;
} dh_tableau;
typedef struct dh_conditioning {
    size_t n_parameters;
    const double *full;
    const double *decimated;
    size_t decimation;
} dh_conditioning;
typedef struct dh_roots {
    size_t n_variables;
    const char *const *variables;
    size_t n_roots;
    const struct dh_complex *points;
    const uint32_t *multiplicities;
    const double *times;
    const double *errors;
    const double *inverse_conditions;
    const double *residuals;
    uint32_t warnings;
    size_t paths_tracked;
    size_t paths_diverged;
    size_t paths_failed;
    size_t paths_not_isolated;
} dh_roots;
#define DH_OK 0
#define DH_ERROR_NULL_POINTER 1
#define DH_ERROR_NOT_FINITE 2
#define DH_ERROR_TOO_FEW_SAMPLES 3
#define DH_ERROR_INVALID_MULTIPLICITY 4
#define DH_ERROR_INVALID_ARGUMENT 5
#define DH_ERROR_INVALID_OPTION 6
#define DH_ERROR_UNSUPPORTED_OPTION 7
#define DH_ERROR_LIMIT_EXCEEDED 8
#define DH_ERROR_DEGENERATE 9
#define DH_ERROR_NO_CANDIDATE 10
#define DH_ERROR_OUT_OF_MEMORY 11
#define DH_ERROR_INTERNAL 12
#define DH_ERROR_CANCELLED 13
#ifdef __cplusplus
extern "C" {
#endif
const char *dh_version(void);
dh_status dh_solve(const struct dh_complex *samples,
                   size_t n_samples,
                   const uint32_t *multiplicities,
                   size_t n_nodes,
                   const struct dh_options *options,
                   struct dh_solution **out);
dh_status dh_solve_real(const double *samples,
                        size_t n_samples,
                        const uint32_t *multiplicities,
                        size_t n_nodes,
                        const struct dh_options *options,
                        struct dh_solution **out);
dh_status dh_solve_batch(const struct dh_complex *samples,
                         size_t n_samples,
                         size_t n_records,
                         const uint32_t *multiplicities,
                         size_t n_nodes,
                         const struct dh_options *options,
                         struct dh_batch **out);
dh_status dh_solve_real_batch(const double *samples,
                              size_t n_samples,
                              size_t n_records,
                              const uint32_t *multiplicities,
                              size_t n_nodes,
                              const struct dh_options *options,
                              struct dh_batch **out);
const char *dh_last_error(void);
void dh_free(void *object);
dh_status dh_hankel_solve(const struct dh_complex *samples,
                          size_t n_samples,
                          const uint32_t *multiplicities,
                          size_t n_nodes,
                          size_t decimation,
                          struct dh_hankel_solutions **out);
dh_status dh_hankel_tableau(const struct dh_complex *samples,
                            size_t n_samples,
                            const uint32_t *multiplicities,
                            size_t n_nodes,
                            size_t decimation,
                            struct dh_tableau **out);
dh_status dh_separations(const struct dh_complex *nodes, size_t n_nodes, double *angles);
dh_status dh_synthesize(const struct dh_complex *nodes,
                        const uint32_t *multiplicities,
                        size_t n_nodes,
                        const struct dh_complex *coefficients,
                        size_t n_samples,
                        struct dh_complex *samples);
dh_status dh_condition_numbers(const struct dh_complex *nodes,
                               const uint32_t *multiplicities,
                               size_t n_nodes,
                               const struct dh_complex *coefficients,
                               size_t n_samples,
                               size_t decimation,
                               struct dh_conditioning **out);
dh_status dh_system_solve(const char *const *equations,
                          size_t n_equations,
                          const char *const *variables,
                          const struct dh_options *options,
                          struct dh_roots **out);
dh_status dh_system_track(const char *const *target,
                          const char *const *start,
                          size_t n_equations,
                          const char *const *variables,
                          const struct dh_complex *points,
                          size_t n_points,
                          const struct dh_options *options,
                          struct dh_roots **out);
dh_status dh_system_refine(const char *const *equations,
                           size_t n_equations,
                           const char *const *variables,
                           const struct dh_complex *points,
                           size_t n_points,
                           size_t max_steps,
                           double error,
                           double residual,
                           double singular,
                           const struct dh_options *options,
                           struct dh_roots **out);
#ifdef __cplusplus
}
#endif
#endif  /* DECIMATED_HOMOTOPY_H */
