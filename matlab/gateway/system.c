/* The commands under matlab/phclab. Equations and variables come as cells of text, and points as one vector, root
 * after root. All but one return a struct with the fields of dh_roots. */
#include "solve.h"

static const char *const *read_texts(const mxArray *cell, size_t count, const char *name) {
    if (!mxIsCell(cell)) refuse("invalidArgument", "the %s must be a cell of text", name);
    if (mxGetNumberOfElements(cell) != count)
        refuse("invalidArgument", "the system is not square: the number of equations is %d, and of %s %d", (int)count,
               name, (int)mxGetNumberOfElements(cell));
    const char **texts = allocate(count, sizeof *texts);
    for (size_t index = 0; index < count; index++) {
        texts[index] = read_text(mxGetCell(cell, (mwIndex)index));
        if (!texts[index]) refuse("invalidArgument", "element %d of the %s is no row of text", (int)index + 1, name);
    }
    return texts;
}

/* What every command takes first: the equations, and their variables or [] for those that appear. */
typedef struct {
    size_t count;
    const char *const *equations, *const *variables;
} equations;

static equations read_equations(call call) {
    equations read = {.count = mxGetNumberOfElements(call.inputs[0])};
    read.equations = read_texts(call.inputs[0], read.count, "equations");
    if (mxIsCell(call.inputs[1])) read.variables = read_texts(call.inputs[1], read.count, "variables");
    return read;
}

/* `count` is that of the points, not of their coordinates. */
static complex_vector read_points(const mxArray *array, size_t n_variables) {
    complex_vector points = read_complex_vector(array, "the roots");
    points.count = n_variables ? points.count / n_variables : 0;
    return points;
}

static dh_options interruptible(progress *state) {
    dh_options options = DH_OPTIONS_INIT;
    *state = start_progress(DISPLAY_NEVER);
    options.progress = hear_progress;
    options.progress_context = state;
    return options;
}

static void raise_unless_done(dh_status status) {
    if (status == DH_ERROR_CANCELLED) raise_interrupt();
    raise_on_failure(status);
}

static mxArray *text_column(const char *const *texts, size_t count) {
    mxArray *column = mxCreateCellMatrix((mwSize)count, 1);
    for (size_t index = 0; index < count; index++) mxSetCell(column, (mwIndex)index, mxCreateString(texts[index]));
    return column;
}

static mxArray *take_roots(dh_status status, dh_roots *roots) {
    raise_unless_done(status);
    mxArray *result = new_struct();
    add_field(result, "variables", text_column(roots->variables, roots->n_variables));
    add_field(result, "equations", text_column(roots->equations, roots->equations ? roots->n_variables : 0));
    add_field(result, "points", complex_matrix(roots->points, roots->n_variables, roots->n_roots));
    add_field(result, "multiplicities", count_column(roots->multiplicities, roots->n_roots));
    add_field(result, "times", real_column(roots->times, roots->n_roots, 1));
    add_field(result, "errors", real_column(roots->errors, roots->n_roots, 1));
    add_field(result, "inverse_conditions", real_column(roots->inverse_conditions, roots->n_roots, 1));
    add_field(result, "residuals", real_column(roots->residuals, roots->n_roots, 1));
    add_number(result, "paths_tracked", (double)roots->paths_tracked);
    add_number(result, "paths_failed", (double)roots->paths_failed);
    add_number(result, "paths_not_isolated", (double)roots->paths_not_isolated);
    dh_free(roots);
    return result;
}

void command_system_solve(call call) {
    equations given = read_equations(call);
    progress state;
    dh_options options = interruptible(&state);
    dh_roots *roots;
    dh_status status = dh_system_solve(given.equations, given.count, given.variables, &options, &roots);
    call.outputs[0] = take_roots(status, roots);
}

void command_system_track(call call) {
    equations target = read_equations(call);
    complex_vector points = read_points(call.inputs[2], target.count);
    const char *const *start = read_texts(call.inputs[3], target.count, "start equations");
    progress state;
    dh_options options = interruptible(&state);
    dh_roots *roots;
    dh_status status = dh_system_track(target.equations, start, target.count, target.variables, points.values,
                                       points.count, &options, &roots);
    call.outputs[0] = take_roots(status, roots);
}

void command_system_refine(call call) {
    equations given = read_equations(call);
    complex_vector points = read_points(call.inputs[2], given.count);
    double error = read_number(call.inputs[3], "the tolerance for the error");
    double singular = read_number(call.inputs[4], "the tolerance for singularity");
    double residual = read_number(call.inputs[5], "the tolerance for the residual");
    size_t max_steps = read_count(call.inputs[6], "the number of steps");
    progress state;
    dh_options options = interruptible(&state);
    dh_roots *roots;
    dh_status status = dh_system_refine(given.equations, given.count, given.variables, points.values, points.count,
                                        max_steps, error, residual, singular, &options, &roots);
    call.outputs[0] = take_roots(status, roots);
}

void command_system_mixed_volume(call call) {
    equations given = read_equations(call);
    bool stable = read_flag(call.inputs[2], "stable");
    progress state;
    dh_options options = interruptible(&state);
    uint64_t volume;
    raise_unless_done(dh_system_mixed_volume(given.equations, given.count, given.variables, stable, &options, &volume));
    call.outputs[0] = mxCreateDoubleScalar((double)volume);
}

void command_system_random_start(call call) {
    equations given = read_equations(call);
    bool stable = read_flag(call.inputs[2], "stable");
    progress state;
    dh_options options = interruptible(&state);
    dh_roots *roots;
    dh_status status = dh_system_random_start(given.equations, given.count, given.variables, stable, &options, &roots);
    call.outputs[0] = take_roots(status, roots);
}
