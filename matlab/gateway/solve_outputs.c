/* The outputs of dh_solve. */
#include "solve.h"

#include <math.h>

/* A record that was refused has no nodes. */
static dh_solution solution_of(const dh_batch *batch, size_t record) {
    if (batch->solutions[record]) return *batch->solutions[record];
    return (dh_solution){.residual_rms = NAN, .residual_max = NAN};
}

static size_t most_nodes(const dh_batch *batch) {
    size_t most = 0;
    for (size_t record = 0; record < batch->n_records; record++)
        if (solution_of(batch, record).n_nodes > most) most = solution_of(batch, record).n_nodes;
    return most;
}

/* Shorter columns end in NaN. */
mxArray *node_matrix(const dh_batch *batch) {
    size_t rows = most_nodes(batch);
    dh_complex *nodes = allocate(rows * batch->n_records, sizeof *nodes);
    for (size_t record = 0; record < batch->n_records; record++) {
        dh_solution fit = solution_of(batch, record);
        for (size_t node = 0; node < rows; node++)
            nodes[record * rows + node] = node < fit.n_nodes ? fit.nodes[node] : (dh_complex){NAN, NAN};
    }
    return complex_matrix(nodes, rows, batch->n_records);
}

mxArray *coefficient_cell(const dh_batch *batch) {
    size_t rows = most_nodes(batch);
    mxArray *cell = mxCreateCellMatrix((mwSize)rows, (mwSize)batch->n_records);
    for (size_t record = 0; record < batch->n_records; record++) {
        dh_solution fit = solution_of(batch, record);
        const dh_complex *next = fit.coefficients;
        for (size_t node = 0; node < fit.n_nodes; next += fit.multiplicities[node++])
            mxSetCell(cell, (mwIndex)(record * rows + node), complex_column(next, fit.multiplicities[node]));
    }
    return cell;
}

static double angle_of(double re, double im) { return atan2(im, re); }

/* A function of each node's first coefficient, which is its line's value at the first sample. */
static mxArray *at_start(const dh_solution *fit, double (*function)(double re, double im)) {
    mxArray *column = mxCreateDoubleMatrix((mwSize)fit->n_nodes, 1, mxREAL);
    double *target = mxGetData(column);
    const dh_complex *next = fit->coefficients;
    for (size_t node = 0; node < fit->n_nodes; next += fit->multiplicities[node++])
        target[node] = function(next->re, next->im);
    return column;
}

static mxArray *known_flags(size_t n_nodes, size_t n_known) {
    mxArray *column = mxCreateLogicalMatrix((mwSize)n_nodes, 1);
    mxLogical *flags = mxGetLogicals(column);
    for (size_t node = 0; node < n_nodes; node++) flags[node] = node + n_known >= n_nodes;
    return column;
}

static mxArray *rival_struct(const dh_solution *fit, double to_frequency) {
    if (!fit->rival_nodes) return mxCreateDoubleMatrix(0, 0, mxREAL);
    double *angles = allocate(fit->n_rival_nodes, sizeof *angles);
    for (size_t node = 0; node < fit->n_rival_nodes; node++)
        angles[node] = angle_of(fit->rival_nodes[node].re, fit->rival_nodes[node].im);
    mxArray *rival = new_struct();
    add_field(rival, "frequency", real_column(angles, fit->n_rival_nodes, to_frequency));
    add_field(rival, "multiplicities", count_column(fit->rival_multiplicities, fit->n_rival_nodes));
    add_field(rival, "nodes", complex_column(fit->rival_nodes, fit->n_rival_nodes));
    add_number(rival, "residual_rms", fit->rival_residual_rms);
    return rival;
}

static mxArray *error_struct(dh_status status, const char *message) {
    if (status == DH_OK) return mxCreateDoubleMatrix(0, 0, mxREAL);
    notice failure = describe_failure(status, message);
    mxArray *error = new_struct();
    add_field(error, "identifier", mxCreateString(failure.identifier));
    add_field(error, "message", mxCreateString(failure.message));
    return error;
}

/* Octave spends some microseconds on each field, which is why none repeats what another gives. */
mxArray *info_array(const dh_batch *batch, const settings *settings) {
    const double rate = settings->sample_rate;
    mxArray *info = NULL;
    for (size_t record = 0; record < batch->n_records; record++) {
        const dh_solution fit = solution_of(batch, record);
        const struct {
            const char *name;
            mxArray *value;
        } fields[] = {
            {"frequency", real_column(fit.angles, fit.n_nodes, rate / TWO_PI)},
            {"frequency_std", real_column(fit.angle_std, fit.n_nodes, rate / TWO_PI)},
            {"decay_rate", real_column(fit.decays, fit.n_nodes, rate)},
            {"decay_rate_std", real_column(fit.decay_std, fit.n_nodes, rate)},
            {"amplitude", at_start(&fit, hypot)},
            {"phase", at_start(&fit, angle_of)},
            {"multiplicities", count_column(fit.multiplicities, fit.n_nodes)},
            {"known", known_flags(fit.n_nodes, settings->options.n_known_nodes)},
            {"residual_rms", mxCreateDoubleScalar(fit.residual_rms)},
            {"residual_max", mxCreateDoubleScalar(fit.residual_max)},
            {"warnings", warning_names(fit.warnings)},
            {"rival", rival_struct(&fit, rate / TWO_PI)},
            {"error", error_struct(batch->statuses[record], batch->messages[record])},
            {"sample_rate", mxCreateDoubleScalar(rate)},
            {"real", mxCreateLogicalScalar(settings->real)},
            {"decimation", mxCreateDoubleScalar((double)fit.decimation)},
        };
        if (!info) {
            const char *names[COUNT(fields)];
            for (size_t index = 0; index < COUNT(fields); index++) names[index] = fields[index].name;
            info = mxCreateStructMatrix(1, (mwSize)batch->n_records, (int)COUNT(fields), names);
        }
        for (size_t index = 0; index < COUNT(fields); index++)
            mxSetFieldByNumber(info, (mwIndex)record, (int)index, fields[index].value);
    }
    return info;
}
