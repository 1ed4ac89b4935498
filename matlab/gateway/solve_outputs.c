/* The outputs of dh_solve. */
#include "solve.h"

#include <math.h>

/* A record that was refused has no nodes. */
static dh_solution solution_of(const dh_batch *batch, size_t record) {
    if (batch->solutions[record]) return *batch->solutions[record];
    return (dh_solution){.residual_rms = NAN, .residual_max = NAN, .advice = ""};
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

/* A column for each channel, and with several records of channels a page for each record. */
mxArray *coefficient_cell(const dh_batch *batch, const settings *settings) {
    const size_t rows = most_nodes(batch), n_channels = settings->options.n_channels;
    const mwSize sizes[] = {(mwSize)rows, (mwSize)n_channels, (mwSize)batch->n_records};
    mxArray *cell = settings->has_channels && batch->n_records > 1
                        ? mxCreateCellArray(3, sizes)
                        : mxCreateCellMatrix(sizes[0], sizes[1] * sizes[2]);
    for (size_t record = 0; record < batch->n_records; record++) {
        dh_solution fit = solution_of(batch, record);
        const dh_complex *next = fit.coefficients;
        for (size_t column = record * n_channels; column < (record + 1) * n_channels; column++)
            for (size_t node = 0; node < fit.n_nodes; next += fit.multiplicities[node++])
                mxSetCell(cell, (mwIndex)(column * rows + node), complex_column(next, fit.multiplicities[node]));
    }
    return cell;
}

static double angle_of(dh_complex value) { return atan2(value.im, value.re); }

static double amplitude(const dh_solution *fit, size_t index) {
    return hypot(fit->coefficients[index].re, fit->coefficients[index].im);
}

static double amplitude_std(const dh_solution *fit, size_t index) { return fit->amplitude_std[index]; }

static double phase(const dh_solution *fit, size_t index) { return angle_of(fit->coefficients[index]); }

static double phase_std(const dh_solution *fit, size_t index) { return fit->phase_std[index]; }

/* A figure of each node's first coefficient, which is its line's value at the first sample, in each channel. */
static mxArray *at_start(const dh_solution *fit, size_t n_channels, double (*figure)(const dh_solution *, size_t)) {
    mxArray *matrix = mxCreateDoubleMatrix((mwSize)fit->n_nodes, (mwSize)n_channels, mxREAL);
    double *target = mxGetData(matrix);
    for (size_t channel = 0, index = 0; channel < n_channels; channel++)
        for (size_t node = 0; node < fit->n_nodes; index += fit->multiplicities[node++]) *target++ = figure(fit, index);
    return matrix;
}

/* A decay rate of zero has no sign. */
double quality_factor(const dh_solution *fit, size_t node) {
    return fit->angles[node] / (fit->decays[node] == 0 ? 0 : 2 * fit->decays[node]);
}

static mxArray *quality_column(const dh_solution *fit) {
    mxArray *column = mxCreateDoubleMatrix((mwSize)fit->n_nodes, 1, mxREAL);
    double *target = mxGetData(column);
    for (size_t node = 0; node < fit->n_nodes; node++) target[node] = quality_factor(fit, node);
    return column;
}

static mxArray *node_warning_cell(const dh_solution *fit) {
    mxArray *cell = mxCreateCellMatrix((mwSize)fit->n_nodes, 1);
    for (size_t node = 0; node < fit->n_nodes; node++)
        mxSetCell(cell, (mwIndex)node, warning_names(fit->node_warnings[node]));
    return cell;
}

/* Linear indices into the record as it was given. */
static mxArray *outlier_column(const dh_solution *fit, const time_grid *grid) {
    mxArray *column = mxCreateDoubleMatrix((mwSize)fit->n_outliers, 1, mxREAL);
    double *target = mxGetData(column);
    for (size_t index = 0; index < fit->n_outliers; index++)
        target[index] = (double)row_of_point(grid, fit->outliers[index]) + 1;
    return column;
}

static mxArray *time_column(const time_grid *grid) {
    if (!grid->places) return mxCreateDoubleMatrix(0, 0, mxREAL);
    mxArray *column = mxCreateDoubleMatrix((mwSize)grid->n_rows, 1, mxREAL);
    double *target = mxGetData(column);
    for (size_t row = 0; row < grid->n_rows; row++) target[row] = grid->origin + (double)grid->places[row] / grid->rate;
    return column;
}

static mxArray *weight_matrix(const settings *settings, size_t record) {
    if (!settings->weights) return mxCreateDoubleMatrix(0, 0, mxREAL);
    const size_t n_channels = settings->options.n_channels, count = settings->grid.n_rows * n_channels;
    mxArray *matrix = mxCreateDoubleMatrix((mwSize)settings->grid.n_rows, (mwSize)n_channels, mxREAL);
    double *target = mxGetData(matrix);
    for (size_t index = 0; index < count; index++)
        target[index] = settings->options.weights[point_of_row(&settings->grid, record * count + index)];
    return matrix;
}

/* A row for each probe and a column for each channel. Those of a record that was refused are NaN. */
static mxArray *limit_matrix(const dh_solution *fit, const dh_options *options) {
    mxArray *matrix = mxCreateDoubleMatrix((mwSize)options->n_probes, (mwSize)options->n_channels, mxREAL);
    double *target = mxGetData(matrix);
    for (size_t index = 0; index < options->n_probes * options->n_channels; index++)
        target[index] = fit->n_probes > 0 ? fit->detection_limits[index] : NAN;
    return matrix;
}

/* Any multiplicities, and then pairs of a name and a value, as dh_solve takes them. */
static mxArray *request_cell(const settings *settings) {
    const bool has_multiplicities = settings->n_nodes > 0;
    mxArray *cell = mxCreateCellMatrix(1, (mwSize)(has_multiplicities + 2 * settings->n_requested));
    mwIndex filled = 0;
    if (has_multiplicities) mxSetCell(cell, filled++, count_column(settings->multiplicities, settings->n_nodes));
    for (size_t index = 0; index < settings->n_requested; index++) {
        mxSetCell(cell, filled++, mxCreateString(settings->request[index].name));
        mxSetCell(cell, filled++, mxDuplicateArray(settings->request[index].value));
    }
    return cell;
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
    for (size_t node = 0; node < fit->n_rival_nodes; node++) angles[node] = angle_of(fit->rival_nodes[node]);
    mxArray *rival = new_struct();
    add_field(rival, "frequency", real_column(angles, fit->n_rival_nodes, to_frequency));
    add_field(rival, "multiplicities", count_column(fit->rival_multiplicities, fit->n_rival_nodes));
    add_field(rival, "nodes", complex_column(fit->rival_nodes, fit->n_rival_nodes));
    add_number(rival, "residual_rms", fit->rival_residual_rms);
    return rival;
}

static mxArray *error_struct(const dh_batch *batch, size_t record, const time_grid *grid) {
    if (batch->statuses[record] == DH_OK) return mxCreateDoubleMatrix(0, 0, mxREAL);
    notice failure = refusal_of(batch, record, grid);
    mxArray *error = new_struct();
    add_field(error, "identifier", mxCreateString(failure.identifier));
    add_field(error, "message", mxCreateString(failure.message));
    return error;
}

/* Octave spends some microseconds on each field, so a new one has to earn its place. */
mxArray *info_array(const dh_batch *batch, const settings *settings) {
    const double rate = settings->grid.rate;
    const size_t n_channels = settings->options.n_channels;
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
            {"quality", quality_column(&fit)},
            {"amplitude", at_start(&fit, n_channels, amplitude)},
            {"amplitude_std", at_start(&fit, n_channels, amplitude_std)},
            {"phase", at_start(&fit, n_channels, phase)},
            {"phase_std", at_start(&fit, n_channels, phase_std)},
            {"impurity", real_column(fit.impurity, fit.n_nodes, 1)},
            {"resolution", real_column(fit.resolution, fit.n_nodes, rate / TWO_PI)},
            {"multiplicities", count_column(fit.multiplicities, fit.n_nodes)},
            {"known", known_flags(fit.n_nodes, settings->options.n_known_nodes)},
            {"node_warnings", node_warning_cell(&fit)},
            {"detection_limit", limit_matrix(&fit, &settings->options)},
            {"residual_rms", mxCreateDoubleScalar(fit.residual_rms)},
            {"residual_max", mxCreateDoubleScalar(fit.residual_max)},
            {"outliers", outlier_column(&fit, &settings->grid)},
            {"warnings", warning_names(fit.warnings)},
            {"advice", mxCreateString(in_matlab_terms(fit.advice))},
            {"rival", rival_struct(&fit, rate / TWO_PI)},
            {"error", error_struct(batch, record, &settings->grid)},
            {"sample_rate", mxCreateDoubleScalar(rate)},
            {"times", time_column(&settings->grid)},
            {"weights", weight_matrix(settings, record)},
            {"real", mxCreateLogicalScalar(settings->real)},
            {"decimation", mxCreateDoubleScalar((double)fit.decimation)},
            {"request", request_cell(settings)},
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
