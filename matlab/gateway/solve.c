/* [z, a, info] = dh_solve(m, D, 'Name', value, ...) */
#include "gateway.h"

#include <math.h>

static const double TWO_PI = 6.283185307179586;

enum { ALGORITHM, PRUNING, DECIMATION, INITIAL, INITIAL_RADIUS, NOISE_BOUND, SAMPLE_RATE, REAL, N_OPTIONS };

static const keyword option_names[] = {
    {"Algorithm", ALGORITHM},
    {"Pruning", PRUNING},
    {"Decimation", DECIMATION},
    {"Initial", INITIAL},
    {"InitialRadius", INITIAL_RADIUS},
    {"NoiseBound", NOISE_BOUND},
    {"SampleRate", SAMPLE_RATE},
    {"Real", REAL},
    {NULL, 0},
};

static const keyword algorithms[] = {
    {"auto", DH_ALGORITHM_AUTO},
    {"decimated", DH_ALGORITHM_DECIMATED},
    {"single-node", DH_ALGORITHM_SINGLE_NODE},
    {"esprit", DH_ALGORITHM_ESPRIT},
    {"prony", DH_ALGORITHM_PRONY},
    {NULL, 0},
};

static const keyword strategies[] = {
    {"exhaustive", DH_PRUNING_EXHAUSTIVE},
    {"prefilter", DH_PRUNING_PREFILTER},
    {"initial", DH_PRUNING_INITIAL},
    {NULL, 0},
};

static dh_options read_options(const mxArray **given, size_t n_nodes) {
    dh_options options = DH_OPTIONS_INIT;
    if (given[ALGORITHM]) options.algorithm = read_keyword(given[ALGORITHM], algorithms, "algorithm");
    if (given[PRUNING]) options.pruning = read_keyword_set(given[PRUNING], strategies, "pruning strategy");
    if (given[DECIMATION]) options.decimation = read_count(given[DECIMATION], "'Decimation'");
    if (given[INITIAL_RADIUS]) options.initial_radius = read_number(given[INITIAL_RADIUS], "'InitialRadius'");
    if (given[NOISE_BOUND]) options.noise_bound = read_number(given[NOISE_BOUND], "'NoiseBound'");
    if (given[INITIAL]) {
        complex_vector guess = read_complex_vector(given[INITIAL], "'Initial'");
        if (guess.count != n_nodes)
            refuse("invalidOption", "'Initial' has %d nodes: one for each of the %d multiplicities is needed",
                   (int)guess.count, (int)n_nodes);
        options.initial_nodes = guess.values;
    }
    return options;
}

static double read_sample_rate(const mxArray *given) {
    double rate = given ? read_number(given, "'SampleRate'") : 1;
    if (!(isfinite(rate) && rate > 0))
        refuse("invalidOption", "'SampleRate' is %g: it must be positive and finite", rate);
    return rate;
}

/* The class of the array decides unless 'Real' does: hosts drop imaginary parts that are all zero. */
static bool is_real_record(const mxArray *samples, const mxArray *given) {
    if (!given) return !mxIsComplex(samples) && !mxIsEmpty(samples);
    double flag = mxIsLogicalScalar(given) ? mxIsLogicalScalarTrue(given) : read_number(given, "'Real'");
    if (flag != 0 && flag != 1) refuse("invalidOption", "'Real' is %g: it must be true or false", flag);
    return flag == 1;
}

static mxArray *coefficient_cell(const dh_solution *solution) {
    mxArray *cell = mxCreateCellMatrix((mwSize)solution->n_nodes, 1);
    const dh_complex *next = solution->coefficients;
    for (size_t node = 0; node < solution->n_nodes; next += solution->multiplicities[node++])
        mxSetCell(cell, (mwIndex)node, complex_column(next, solution->multiplicities[node]));
    return cell;
}

static mxArray *rival_struct(const dh_solution *solution) {
    if (!solution->rival_nodes) return mxCreateDoubleMatrix(0, 0, mxREAL);
    mxArray *rival = new_struct();
    add_field(rival, "multiplicities", count_column(solution->rival_multiplicities, solution->n_rival_nodes));
    add_field(rival, "nodes", complex_column(solution->rival_nodes, solution->n_rival_nodes));
    add_number(rival, "residual_rms", solution->rival_residual_rms);
    return rival;
}

static mxArray *info_struct(const dh_solution *solution, double sample_rate) {
    size_t count = solution->n_nodes;
    mxArray *info = new_struct();
    add_field(info, "multiplicities", count_column(solution->multiplicities, count));
    add_field(info, "angles", real_column(solution->angles, count, 1));
    add_field(info, "angle_std", real_column(solution->angle_std, count, 1));
    add_field(info, "frequency", real_column(solution->angles, count, sample_rate / TWO_PI));
    add_field(info, "frequency_std", real_column(solution->angle_std, count, sample_rate / TWO_PI));
    add_number(info, "sample_rate", sample_rate);
    add_number(info, "residual_rms", solution->residual_rms);
    add_number(info, "residual_max", solution->residual_max);
    add_field(info, "warnings", warning_names(solution->warnings));
    add_field(info, "rival", rival_struct(solution));
    add_number(info, "decimation", (double)solution->decimation);
    add_number(info, "paths_tracked", (double)solution->paths_tracked);
    add_number(info, "paths_failed", (double)solution->paths_failed);
    return info;
}

void command_solve(call call) {
    complex_vector samples = read_complex_vector(call.inputs[0], "the samples");
    size_t n_nodes;
    const uint32_t *multiplicities = read_multiplicities(call.inputs[1], &n_nodes);
    const mxArray *given[N_OPTIONS] = {NULL};
    read_pairs(call, 2, option_names, given);
    dh_options options = read_options(given, n_nodes);
    double sample_rate = read_sample_rate(given[SAMPLE_RATE]);
    if (is_real_record(call.inputs[0], given[REAL]))
        refuse("realRecord", "real records are not supported: pass 'Real', false to fit the complex model, in which "
                             "each sinusoid is two nodes");

    dh_solution *solution;
    raise_on_failure(dh_solve(samples.values, samples.count, multiplicities, n_nodes, &options, &solution));
    call.outputs[0] = complex_column(solution->nodes, solution->n_nodes);
    if (call.n_outputs > 1) call.outputs[1] = coefficient_cell(solution);
    if (call.n_outputs > 2) call.outputs[2] = info_struct(solution, sample_rate);
    uint32_t unseen_warnings = call.n_outputs > 2 ? 0 : solution->warnings;
    dh_free(solution);
    raise_warnings(unseen_warnings);
}
