/* [u, info] = dh_hankel_solve(m, D, 'Decimation', p), T = dh_hankel_tableau(m, D, 'Decimation', p) and
 * delta = dh_separations(z) */
#include "gateway.h"

enum { DECIMATION, N_OPTIONS };

static const keyword option_names[] = {{"Decimation", DECIMATION}, {NULL, 0}};

static const char *const end_names[] = {
    [DH_PATH_REGULAR] = "regular", [DH_PATH_SINGULAR] = "singular", [DH_PATH_DIVERGED] = "diverged",
    [DH_PATH_LOST] = "lost",       [DH_PATH_MERGED] = "merged",
};

typedef struct {
    complex_vector samples;
    const uint32_t *multiplicities;
    size_t n_nodes, decimation;
} hankel_system;

static hankel_system read_hankel_system(call call) {
    hankel_system system = {.samples = read_complex_vector(call.inputs[0], "the samples")};
    system.multiplicities = read_multiplicities(call.inputs[1], &system.n_nodes);
    const mxArray *given[N_OPTIONS] = {NULL};
    read_pairs(call, 2, option_names, given);
    if (given[DECIMATION]) system.decimation = read_count(given[DECIMATION], "'Decimation'");
    return system;
}

/* Folds a column into a matrix, column after column. */
static mxArray *folded(mxArray *column, size_t rows, size_t columns) {
    mxSetM(column, (mwSize)rows);
    mxSetN(column, (mwSize)columns);
    return column;
}

static mxArray *solutions_info(const dh_hankel_solutions *found, size_t n_nodes) {
    mxArray *info = new_struct(), *ends = mxCreateCellMatrix(1, (mwSize)found->n_paths);
    for (size_t path = 0; path < found->n_paths; path++)
        mxSetCell(ends, (mwIndex)path, mxCreateString(end_names[found->ends[path]]));
    add_field(info, "ends", ends);
    mxArray *sensitivities = real_column(found->sensitivities, n_nodes * found->n_paths, 1);
    add_field(info, "sensitivities", folded(sensitivities, n_nodes, found->n_paths));
    add_number(info, "decimation", (double)found->decimation);
    return info;
}

void command_hankel_solve(call call) {
    hankel_system system = read_hankel_system(call);
    dh_hankel_solutions *found;
    raise_on_failure(dh_hankel_solve(system.samples.values, system.samples.count, system.multiplicities,
                                     system.n_nodes, system.decimation, &found));
    mxArray *points = complex_column(found->points, system.n_nodes * found->n_paths);
    call.outputs[0] = folded(points, system.n_nodes, found->n_paths);
    if (call.n_outputs > 1) call.outputs[1] = solutions_info(found, system.n_nodes);
    size_t others = 0;
    for (size_t path = 0; path < found->n_paths; path++) others += found->ends[path] != DH_PATH_REGULAR;
    dh_free(found);
    if (others > 0 && call.n_outputs < 2)
        raise_warning((notice){"dh:irregularPaths",
                               formatted("%d paths did not end at a simple solution: see info.ends", (int)others)});
}

void command_hankel_tableau(call call) {
    hankel_system system = read_hankel_system(call);
    dh_tableau *tableau;
    raise_on_failure(dh_hankel_tableau(system.samples.values, system.samples.count, system.multiplicities,
                                       system.n_nodes, system.decimation, &tableau));
    size_t rows = tableau->n_rows, columns = 1 + system.n_nodes;
    dh_complex *entries = mxCalloc(rows * columns, sizeof *entries);
    for (size_t row = 0; entries && row < rows; row++) {
        entries[row] = tableau->coefficients[row];
        for (size_t node = 0; node < system.n_nodes; node++)
            entries[(1 + node) * rows + row].re = tableau->exponents[row * system.n_nodes + node];
    }
    dh_free(tableau);
    if (!entries) refuse("outOfMemory", "could not allocate a tableau of %.0f rows", (double)rows);
    call.outputs[0] = folded(complex_column(entries, rows * columns), rows, columns);
}

void command_separations(call call) {
    complex_vector nodes = read_complex_vector(call.inputs[0], "the nodes");
    double *angles = allocate(nodes.count, sizeof *angles);
    raise_on_failure(dh_separations(nodes.values, nodes.count, angles));
    call.outputs[0] = real_column(angles, nodes.count, 1);
}
