/* [z, a, info] = dh_solve(x, D, 'Name', value, ...) */
#include "solve.h"

static void deliver(call call, const dh_batch *batch, const records *records, const settings *settings) {
    if (call.n_outputs == 0) print_tables(batch, records, settings);
    if (call.n_outputs > 0) call.outputs[0] = node_matrix(batch);
    if (call.n_outputs > 1) call.outputs[1] = coefficient_cell(batch, settings);
    if (call.n_outputs > 2) call.outputs[2] = info_array(batch, settings);
}

/* A vector is a batch of one record, which runs on this thread alone. */
static dh_status solve(records records, settings settings, dh_batch **batch) {
    progress progress = start_progress(settings.display);
    settings.options.progress = hear_progress;
    settings.options.progress_context = &progress;
    const size_t length = settings.grid.n_points;
    dh_status status = settings.real
                           ? dh_solve_real_batch(records.values, length, records.count, settings.multiplicities,
                                                 settings.n_nodes, &settings.options, batch)
                           : dh_solve_batch(records.values, length, records.count, settings.multiplicities,
                                            settings.n_nodes, &settings.options, batch);
    end_progress(&progress);
    return status;
}

void command_solve(call call) {
    samples samples = read_samples(call.inputs[0]);
    settings settings = read_settings(call, samples);
    records records = lay_out(samples, &settings);
    settings.options.weights = records.weights;
    settings.options.n_channels = records.n_channels;
    dh_batch *batch;
    dh_status status = solve(records, settings, &batch);
    if (status == DH_ERROR_CANCELLED) raise_interrupt();
    if (status != DH_OK) raise_failure(describe_refusal(status, dh_last_error(), &settings.grid));

    if (records.count == 1 && batch->statuses[0] != DH_OK) {
        notice failure = refusal_of(batch, 0, &settings.grid);
        dh_free(batch);
        raise_failure(failure);
    }
    deliver(call, batch, &records, &settings);
    const notice *unseen = call.n_outputs > 2 ? NULL : describe_doubts(batch, &settings);
    dh_free(batch);
    for (; unseen && unseen->identifier; unseen++) raise_warning(*unseen);
}
