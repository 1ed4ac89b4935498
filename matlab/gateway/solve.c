/* [z, a, info] = dh_solve(x, D, 'Name', value, ...) */
#include "solve.h"

static void deliver(call call, const dh_batch *batch, const settings *settings) {
    if (call.n_outputs == 0) print_tables(batch, settings);
    if (call.n_outputs > 0) call.outputs[0] = node_matrix(batch);
    if (call.n_outputs > 1) call.outputs[1] = coefficient_cell(batch);
    if (call.n_outputs > 2) call.outputs[2] = info_array(batch, settings);
}

/* A vector is a batch of one record, which runs on this thread alone. */
static dh_status solve(records records, settings settings, dh_batch **batch) {
    const void *samples = settings.real ? mxGetData(records.array) : (const void *)complex_values(records.array);
    progress progress = start_progress(settings.display);
    settings.options.progress = hear_progress;
    settings.options.progress_context = &progress;
    dh_status status = settings.real
                           ? dh_solve_real_batch(samples, records.n_samples, records.count, settings.multiplicities,
                                                 settings.n_nodes, &settings.options, batch)
                           : dh_solve_batch(samples, records.n_samples, records.count, settings.multiplicities,
                                            settings.n_nodes, &settings.options, batch);
    end_progress(&progress);
    return status;
}

void command_solve(call call) {
    records records = read_records(call.inputs[0]);
    settings settings = read_settings(call, records);
    if (settings.real) records.array = as_real(records.array);
    if (!records.array) refuse("invalidOption", "'Real' is true, but the samples are complex: pass real(x)");
    dh_batch *batch;
    dh_status status = solve(records, settings, &batch);
    if (status == DH_ERROR_CANCELLED) raise_interrupt();
    raise_on_failure(status);

    if (records.count == 1 && batch->statuses[0] != DH_OK) {
        notice failure = describe_failure(batch->statuses[0], batch->messages[0]);
        dh_free(batch);
        raise_failure(failure);
    }
    deliver(call, batch, &settings);
    const notice *unseen = call.n_outputs > 2 ? NULL : describe_doubts(batch);
    dh_free(batch);
    for (; unseen && unseen->identifier; unseen++) raise_warning(*unseen);
}
