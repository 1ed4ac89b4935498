/*
 * decimated-homotopy: recovers frequencies too close for an FFT to separate. MIT licence.
 *
 * The model is
 *
 *     m[k] = sum_j z_j^k (a[0,j] + a[1,j] k + ... + a[d_j - 1,j] k^(d_j - 1)) + noise,   k = 0 .. N-1
 *
 * with nodes z_j, multiplicities d_j and coefficients a. R, the number of parameters, is the number
 * of nodes plus the sum of the multiplicities. "The paper" is D. Batenkov, "Accurate solution of
 * near-colliding Prony systems via decimation and homotopy continuation".
 *
 * Any function may be called from any thread at any time. None keeps a pointer it was given, prints,
 * or ends the process.
 */

#ifndef DECIMATED_HOMOTOPY_H
#define DECIMATED_HOMOTOPY_H

/* Generated from src/ffi by `make header`. Do not edit. */

#include <stddef.h>
#include <stdint.h>

// The version of this header. dh_version() gives that of the library.
#define DH_VERSION "0.2.0"

// All defaults: `dh_options options = DH_OPTIONS_INIT;`
#ifdef __cplusplus
#define DH_OPTIONS_INIT \
    ([] { dh_options dh_defaults{}; dh_defaults.struct_size = sizeof dh_defaults; return dh_defaults; }())
#else
#define DH_OPTIONS_INIT {.struct_size = sizeof(dh_options)}
#endif

// A rival fit is about as good: see rival_nodes.
#define DH_WARNING_AMBIGUOUS 1

// Nodes lie within their error bars of each other, or a leading coefficient is lost in the noise.
#define DH_WARNING_UNRESOLVED 2

// The residual still holds signal, is not the noise that was assumed, or exceeds noise_bound.
#define DH_WARNING_MISFIT 4

// Some homotopy paths could not be followed, so a better fit may have been missed.
#define DH_WARNING_PATHS_FAILED 8

// The search stopped while the fit still improved, or left out a homotopy with too many paths.
#define DH_WARNING_UNFINISHED 32

// A channel is constant or has too few samples, and was left out.
#define DH_WARNING_DEAD_CHANNEL 64

// A node is likely, given the others or false_alarm, but noise gives one as strong in over one record of 1,000.
#define DH_WARNING_FAINT 128

// The most samples a record may have.
#define DH_MAX_SAMPLES 1073741824

// The path ended at a simple solution.
#define DH_PATH_REGULAR 0

// It ended near a solution that is multiple, not isolated, or too ill-conditioned to polish.
#define DH_PATH_SINGULAR 1

// It was on its way to infinity.
#define DH_PATH_DIVERGED 2

// It could not be followed to its end, so a solution may be missing.
#define DH_PATH_LOST 3

// It jumped to the solution of another path, so a solution may be missing.
#define DH_PATH_MERGED 4

// A search for the best least-squares fit. It needs no guess and no tuning.
#define DH_ALGORITHM_AUTO 0

// The paper's Algorithm 2, which reads only R samples to find the nodes.
#define DH_ALGORITHM_DECIMATED 1

// The paper's Algorithm 1, for one node. initial_nodes picks the alias; without it the spectrum does.
#define DH_ALGORITHM_SINGLE_NODE 2

// Generalized ESPRIT on all samples, with its eigenvalues grouped into the multiplicities.
#define DH_ALGORITHM_ESPRIT 3

// Prony's method, which finds the nodes from the first samples, two for each coefficient.
#define DH_ALGORITHM_PRONY 4

// Keep the candidate that best solves the undecimated Hankel equations.
#define DH_PRUNING_EXHAUSTIVE 1

// Keep only the solution of the Hankel system that is nearest the torus.
#define DH_PRUNING_PREFILTER 2

// Keep only candidates within initial_radius of initial_nodes.
#define DH_PRUNING_INITIAL 4

// Normal errors, of one size or as the weights say.
#define DH_NOISE_GAUSSIAN 0

// The same, but samples that the fit cannot explain are set aside and listed.
#define DH_NOISE_OUTLIERS 1

// The samples are counted events, with the Poisson likelihood. They are real and not negative.
#define DH_NOISE_COUNTS 2

// A polynomial system has a curve or surface of roots, whose points are not listed.
#define DH_WARNING_NOT_ISOLATED 16

// DH_OK, or the DH_ERROR_* that says why a request was refused. dh_last_error() has it in words.
typedef int32_t dh_status;

// A complex number, laid out as `double complex` and `std::complex<double>`: cast, do not copy.
typedef struct dh_complex {
    double re;
    double im;
} dh_complex;

// Hears an estimate of the share of a call that is done, which rises from 0 to 1. Returning nonzero cancels the
// call, which gives DH_ERROR_CANCELLED.
//
// It runs often, so it should be quick, and only on the thread that made the call. It must return: no longjmp, and
// no exception.
typedef int (*dh_progress)(double done, void *context);

// The settings of a solve. Start from DH_OPTIONS_INIT: the default of every other field is zero.
//
// An option that the algorithm cannot honour is an error, never ignored.
typedef struct dh_options {
    // sizeof(dh_options) in the caller's header. Fields past a shorter struct take their defaults;
    // a longer one is accepted if its extra bytes are zero.
    size_t struct_size;
    // One DH_ALGORITHM_*.
    uint32_t algorithm;
    // DH_PRUNING_* bits, for DH_ALGORITHM_DECIMATED. With none, the residual on all samples decides.
    uint32_t pruning;
    // The paper's p, the step between the samples that are read. 0 lets the library choose:
    // floor(N / R) for DH_ALGORITHM_DECIMATED, floor((N - 1) / R) for DH_ALGORITHM_SINGLE_NODE.
    // For DH_ALGORITHM_AUTO it is only an upper limit.
    size_t decimation;
    // A guess for each node, or NULL. It also fixes the order of nodes of equal multiplicity.
    const struct dh_complex *initial_nodes;
    // The paper's eta: how far DH_PRUNING_INITIAL lets a node lie from its guess. 0 means 1 / N.
    double initial_radius;
    // The paper's epsilon, the largest error of a sample. A larger residual raises
    // DH_WARNING_MISFIT. 0 means unknown.
    double noise_bound;
    // Nonzero frees |z|, so that nodes may decay or grow.
    uint32_t damped;
    // The most threads for a batch or a system, counting the caller's. 0 means one for each processor.
    uint32_t threads;
    // Nodes are sought only between band_low and band_high, in radians per sample. What lies outside is
    // interference, and is not returned. With both 0 there is no band.
    double band_low;
    // In a complex record the band may reach across pi.
    double band_high;
    // The length of the next two arrays.
    size_t n_known_nodes;
    // Lines whose nodes are given, such as mains hum. Only their coefficients are fitted, and they follow the
    // sought nodes in the solution. Node 1 with multiplicity n + 1 is a polynomial trend of degree n.
    const struct dh_complex *known_nodes;
    // NULL means 1 for each.
    const uint32_t *known_multiplicities;
    // A callback, or NULL.
    dh_progress progress;
    // Passed to the callback as it is.
    void *progress_context;
    // When the structure is to be found, no sought node has more coefficients. 1 asks for plain lines. 0 means any.
    uint32_t max_multiplicity;
    // Nonzero holds the sought nodes to the positive real axis, as for lifetimes. It implies damped.
    uint32_t decays_only;
    // One for each sample, arranged as the samples are, or NULL: 1 / variance, up to a common factor. A sample of
    // weight 0 is missing, and may hold anything, NaN too.
    const double *weights;
    // Nonzero takes NaN samples as missing.
    uint32_t omit_nan;
    // One DH_NOISE_*.
    uint32_t noise;
    // Each record is this many channels of n_samples, one after another, which share their nodes. Each has its own
    // coefficients, units and noise level. 0 means 1.
    size_t n_channels;
    // A line may depart from the ideal by this share of its own rms, as 0.1, and at most 0.5. What such a departure
    // can explain is no further node and no misfit. With 0 the record decides.
    double tolerance;
    // The chance that noise alone is given a node, up to 0.5. 0 means 0.001.
    double false_alarm;
    // The length of the next array.
    size_t n_probes;
    // The nodes at which detection_limits are wanted.
    const struct dh_complex *probe_nodes;
    // When the structure is to be found, only this many sought nodes are returned: those that explain most. That
    // others exist is no fault of theirs. 0 means all.
    uint32_t max_nodes;
} dh_options;

// A fitted model. Only the library allocates one, since later versions add fields at the end.
//
// Node j has the j-th multiplicity asked for. Nodes of equal multiplicity come in ascending angle,
// or in the order of initial_nodes if those were given. Known nodes follow, in the order given.
typedef struct dh_solution {
    // The length of the next six arrays.
    size_t n_nodes;
    // The number of coefficients of each node.
    const uint32_t *multiplicities;
    // The nodes z_j.
    const struct dh_complex *nodes;
    // arg z_j in radians per sample, in (-pi, pi].
    const double *angles;
    // One standard error of each angle; 0 for a known node, and for one on a real record's axis.
    const double *angle_std;
    // -ln |z_j|, the decay rate per sample. It is negative for growth.
    const double *decays;
    // One standard error of each decay rate; 0 where it was not fitted.
    const double *decay_std;
    // The sum of the multiplicities.
    size_t n_coefficients;
    // Node after node, lowest power of k first: n_coefficients values for each channel, channel after channel.
    const struct dh_complex *coefficients;
    // The root mean square of the residual, under any weights and without any outliers.
    double residual_rms;
    // The largest magnitude in the residual.
    double residual_max;
    // DH_WARNING_* bits. With none, a true line is either listed within its error bars or lies under the detection
    // limit, in all but under 1% of simulated records.
    uint32_t warnings;
    // The step between the samples of the Hankel system; 0 if the method used none.
    size_t decimation;
    // The homotopy paths followed.
    size_t paths_tracked;
    // Those among them that were lost.
    size_t paths_failed;
    // The nodes of the fit behind DH_WARNING_AMBIGUOUS. With no rival, this and the next three are zero.
    size_t n_rival_nodes;
    // The rival's multiplicities.
    const uint32_t *rival_multiplicities;
    // The rival's nodes.
    const struct dh_complex *rival_nodes;
    // The root mean square of the rival's residual.
    double rival_residual_rms;
    // For each node, the DH_WARNING_* bits that concern it. Those of the others do not.
    const uint32_t *node_warnings;
    // One standard error of the magnitude of each coefficient, with the nodes' uncertainty in it.
    const double *amplitude_std;
    // The same for the argument of each coefficient, in radians.
    const double *phase_std;
    // With a warning, what was seen and which option would help, in ASCII. Otherwise empty.
    const char *advice;
    // The length of the next array.
    size_t n_outliers;
    // The samples that DH_NOISE_OUTLIERS set aside, in ascending order. Sample k of channel c is c * n_samples + k.
    const size_t *outliers;
    // At least 1.
    size_t n_channels;
    // For each node, the rms by which the measured line departs from it beyond the noise, over its own rms; 0 if
    // nothing shows. The error bars allow for it.
    const double *impurity;
    // For each sought node, the distance in radians per sample at which the detection limit falls to half the node's
    // rms size. Lines nearer than this may be hidden in it. Infinite if the limit is nowhere so low; 0 for a known node.
    const double *resolution;
    // As in the options.
    size_t n_probes;
    // For each probe, channel after channel: the amplitude above which a further plain line there would have shown,
    // in its worst phase. It is infinite at a node, and outside a band.
    const double *detection_limits;
} dh_solution;

// What came of each record. One dh_free() of the batch frees its solutions too. Only the library allocates one.
typedef struct dh_batch {
    // The length of the three arrays.
    size_t n_records;
    // NULL for a record that was refused.
    const struct dh_solution *const *solutions;
    // What a call for that record alone would have returned.
    const dh_status *statuses;
    // Why the record was refused, in UTF-8; empty if it was not.
    const char *const *messages;
} dh_batch;

// The end of every homotopy path of a Hankel system. Only the library allocates this struct.
//
// Solutions come first, nearest the torus first. Those that differ only by swapping unknowns of equal
// multiplicity are neighbours.
typedef struct dh_hankel_solutions {
    // n_nodes factorial, times the product of the multiplicities.
    size_t n_paths;
    // n_nodes unknowns for each path, path after path. The true solution is the nodes to the power p.
    const struct dh_complex *points;
    // The paper's kappa, arranged as points: how far each unknown can move, to first order, when no
    // coefficient of the system is off by more than 1. Infinite unless the end is DH_PATH_REGULAR.
    const double *sensitivities;
    // One DH_PATH_* for each path.
    const uint32_t *ends;
    // The step p.
    size_t decimation;
} dh_hankel_solutions;

// A polynomial system as PHCLab takes it: one row a term, and a row of zeros after each equation.
// Only the library allocates this struct.
typedef struct dh_tableau {
    // The terms and the rows of zeros.
    size_t n_rows;
    // One for each row. It is zero only where an equation ends.
    const struct dh_complex *coefficients;
    // The exponent of each unknown, row after row.
    const uint32_t *exponents;
} dh_tableau;

// How far each parameter can move, to first order, when no sample is off by more than 1.
//
// The parameters are in the paper's order: the coefficients of the first node, lowest power first,
// then that node, then the same for the next. Only the library allocates this struct.
typedef struct dh_conditioning {
    // R, the length of both arrays.
    size_t n_parameters;
    // For the least-squares fit to all samples.
    const double *full;
    // For the exact fit to the samples 0, p, .., (R-1)p. Infinite if these do not determine it.
    const double *decimated;
    // The step p.
    size_t decimation;
} dh_conditioning;

// Roots of a polynomial system, and what became of the paths. Only the library allocates this struct.
typedef struct dh_roots {
    size_t n_variables;
    // The name of each variable.
    const char *const *variables;
    // The length of the five arrays that follow `points`.
    size_t n_roots;
    // The value of each variable, root after root.
    const struct dh_complex *points;
    // The paths that ended at each root. From dh_system_track() it is 0 for an end that is no isolated
    // root; from dh_system_refine() it is 1.
    const uint32_t *multiplicities;
    // How far each path came: 1 if it reached a root, and less if it diverged or failed.
    const double *times;
    // The largest coordinate of the last Newton step; at a singular root, the estimated error.
    const double *errors;
    // Of the Jacobian, once variables and equations are scaled: from 0 to 1.
    const double *inverse_conditions;
    // The largest magnitude among the equations' values.
    const double *residuals;
    // DH_WARNING_PATHS_FAILED if roots may be missing, and DH_WARNING_NOT_ISOLATED.
    uint32_t warnings;
    // The homotopy paths followed.
    size_t paths_tracked;
    // Those that went to infinity, which is no fault.
    size_t paths_diverged;
    // Those that were lost, jumped, or ended at a root too ill-conditioned to identify.
    size_t paths_failed;
    // Those that ended on a curve or surface of roots.
    size_t paths_not_isolated;
    // From dh_system_random_start(), the n_variables polynomials that have these roots; otherwise NULL.
    const char *const *equations;
} dh_roots;

// The call succeeded. A solution may still carry warnings.
#define DH_OK 0

// A pointer that must not be NULL is.
#define DH_ERROR_NULL_POINTER 1

// A sample, node or coefficient is NaN or infinite, or a result would be.
#define DH_ERROR_NOT_FINITE 2

// The record is too short for the multiplicities or the decimation.
#define DH_ERROR_TOO_FEW_SAMPLES 3

// A multiplicity is zero, or there are none where some are needed.
#define DH_ERROR_INVALID_MULTIPLICITY 4

// An argument lies outside its range, or an array is misaligned.
#define DH_ERROR_INVALID_ARGUMENT 5

// An option has an unknown or meaningless value, or dh_options was not initialised.
#define DH_ERROR_INVALID_OPTION 6

// The chosen algorithm, or this version of the library, cannot honour an option.
#define DH_ERROR_UNSUPPORTED_OPTION 7

// The request is past one of the documented limits.
#define DH_ERROR_LIMIT_EXCEEDED 8

// The input determines no answer: an all-zero record, or a singular Jacobian.
#define DH_ERROR_DEGENERATE 9

// Pruning rejected every solution of the Hankel system.
#define DH_ERROR_NO_CANDIDATE 10

// A large allocation failed.
#define DH_ERROR_OUT_OF_MEMORY 11

// A bug in the library, caught before it reached the caller. Later calls are not affected.
#define DH_ERROR_INTERNAL 12

// The progress callback asked to stop.
#define DH_ERROR_CANCELLED 13

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library in use, as "major.minor.patch". DH_VERSION is that of this header.
const char *dh_version(void);

// Fits nodes and their coefficients to a complex record. The nodes lie on the unit circle unless damped is set.
//
// samples         n_samples finite values for each channel; at least twice the sum of the multiplicities
// multiplicities  n_nodes values, each at least 1; or NULL with n_nodes 0, to have the structure found
// options         NULL for the defaults
// out             receives the solution, to be freed with dh_free(), or NULL on an error
dh_status dh_solve(const struct dh_complex *samples,
                   size_t n_samples,
                   const uint32_t *multiplicities,
                   size_t n_nodes,
                   const struct dh_options *options,
                   struct dh_solution **out);

// The same for a real record, which is the real part of the model.
//
// Each sinusoid is one node, with its angle in [0, pi] and the magnitude of its coefficient as its amplitude.
// An offset or a pure decay is one node too.
dh_status dh_solve_real(const double *samples,
                        size_t n_samples,
                        const uint32_t *multiplicities,
                        size_t n_nodes,
                        const struct dh_options *options,
                        struct dh_solution **out);

// Runs dh_solve() on each of several records, on up to options->threads threads.
//
// The results are those of separate calls, bit for bit. A record that is refused has its status in the batch, and
// does not lose the others. The call itself fails if the request suits no record, or if it is cancelled.
//
// samples  n_records records of n_samples values, one after another: the columns of a column-major matrix.
//          With channels, each record holds n_channels times as many
// out      receives the batch, to be freed with dh_free(), or NULL on an error
dh_status dh_solve_batch(const struct dh_complex *samples,
                         size_t n_samples,
                         size_t n_records,
                         const uint32_t *multiplicities,
                         size_t n_nodes,
                         const struct dh_options *options,
                         struct dh_batch **out);

// Runs dh_solve_real() on each of several records, as dh_solve_batch() does for complex ones.
dh_status dh_solve_real_batch(const double *samples,
                              size_t n_samples,
                              size_t n_records,
                              const uint32_t *multiplicities,
                              size_t n_nodes,
                              const struct dh_options *options,
                              struct dh_batch **out);

// Why this thread's last failed call failed, in UTF-8; empty if none has. Never NULL.
//
// The text belongs to the library, and lasts until the next failure on this thread.
const char *dh_last_error(void);

// Frees a result that the library handed out, with all the arrays it points to. NULL is ignored.
void dh_free(void *object);

// Finds all isolated solutions of the paper's Hankel system on the samples 0, p, .., (R-1)p.
//
// samples         n_samples values, at least R
// multiplicities  n_nodes values, one for each unknown
// decimation      the step p; 0 means floor(n_samples / R)
// out             receives the result, to be freed with dh_free(), or NULL on an error
dh_status dh_hankel_solve(const struct dh_complex *samples,
                          size_t n_samples,
                          const uint32_t *multiplicities,
                          size_t n_nodes,
                          size_t decimation,
                          struct dh_hankel_solutions **out);

// Expands the system that dh_hankel_solve() solves for the same arguments, to hand it to another solver.
dh_status dh_hankel_tableau(const struct dh_complex *samples,
                            size_t n_samples,
                            const uint32_t *multiplicities,
                            size_t n_nodes,
                            size_t decimation,
                            struct dh_tableau **out);

// Writes the angle from each node to its nearest neighbour, the short way round. A lone node's is infinite.
//
// nodes   n_nodes finite, nonzero values
// angles  room for n_nodes values
dh_status dh_separations(const struct dh_complex *nodes, size_t n_nodes, double *angles);

// Writes the samples m[0] .. m[n_samples - 1] of a model. Nodes may lie off the unit circle.
//
// nodes, multiplicities  n_nodes values each
// coefficients           as many as the multiplicities sum to, ordered as in dh_solution
// samples                room for n_samples values, apart from the inputs; unspecified after an error
dh_status dh_synthesize(const struct dh_complex *nodes,
                        const uint32_t *multiplicities,
                        size_t n_nodes,
                        const struct dh_complex *coefficients,
                        size_t n_samples,
                        struct dh_complex *samples);

// The full and decimated condition numbers of a model, to six digits or better.
//
// The model is given as for dh_synthesize(). Its nodes must be distinct and nonzero, and no leading
// coefficient zero.
//
// n_samples   at least R
// decimation  the step p; 0 means floor(n_samples / R)
// out         receives the result, to be freed with dh_free(), or NULL on an error
dh_status dh_condition_numbers(const struct dh_complex *nodes,
                               const uint32_t *multiplicities,
                               size_t n_nodes,
                               const struct dh_complex *coefficients,
                               size_t n_samples,
                               size_t decimation,
                               struct dh_conditioning **out);

// All isolated roots of a square polynomial system, each once with its multiplicity.
//
// equations  n_equations polynomials, such as "x^2 + (1 + 2i)*y - 1/3". The message for a malformed
//            one gives the equation and the character, both counted from 1.
// variables  n_equations names, which fix the order of a root's coordinates; or NULL for the order in
//            which the variables first appear
// options    NULL, or options with nothing set but the threads and the progress callback
// out        receives the result, to be freed with dh_free(), or NULL on an error
dh_status dh_system_solve(const char *const *equations,
                          size_t n_equations,
                          const char *const *variables,
                          const struct dh_options *options,
                          struct dh_roots **out);

// The end of the path from each given root of a start system to the target, in the order given.
//
// target, start  n_equations polynomials each, in the same variables
// points         n_points simple roots of the start system, one after another
//
// The other arguments are as for dh_system_solve(); without names, the target sets the order.
dh_status dh_system_track(const char *const *target,
                          const char *const *start,
                          size_t n_equations,
                          const char *const *variables,
                          const struct dh_complex *points,
                          size_t n_points,
                          const struct dh_options *options,
                          struct dh_roots **out);

// Each given point after Newton's method, in the order given.
//
// points              n_points approximate roots, one after another
// max_steps           the most steps for each
// error, residual     a root is done when its last step and its residual are at most these
// singular            below this inverse condition number, a step is taken only if it lowers the residual
//
// The other arguments are as for dh_system_solve().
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

// The mixed volume of a system: the most isolated roots without a zero coordinate that any coefficients give it.
//
// stable  not 0 for the stable mixed volume, which bounds all isolated roots
// volume  receives the result, or 0 on an error
//
// The other arguments are as for dh_system_solve().
dh_status dh_system_mixed_volume(const char *const *equations,
                                 size_t n_equations,
                                 const char *const *variables,
                                 uint32_t stable,
                                 const struct dh_options *options,
                                 uint64_t *volume);

// A start system for dh_system_track(), with the same monomials and random coefficients, and its isolated roots.
//
// stable  not 0 to list the roots with a zero coordinate too. They alone may be multiple, and are then no starts.
//
// The other arguments are as for dh_system_solve().
dh_status dh_system_random_start(const char *const *equations,
                                 size_t n_equations,
                                 const char *const *variables,
                                 uint32_t stable,
                                 const struct dh_options *options,
                                 struct dh_roots **out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* DECIMATED_HOMOTOPY_H */
