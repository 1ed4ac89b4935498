/* [full, decimated] = dh_condition_numbers(z, a, N, 'Decimation', p) */
#include "gateway.h"

enum { DECIMATION, N_OPTIONS };

static const keyword option_names[] = {{"Decimation", DECIMATION}, {NULL, 0}};

/* Numbers in the paper's parameter order, rearranged into the shapes of z and a. */
static mxArray *by_parameter(const double *numbers, model model) {
    double *nodes = allocate(model.n_nodes, sizeof *nodes);
    mxArray *coefficients = mxCreateCellMatrix((mwSize)model.n_nodes, 1);
    for (size_t node = 0; node < model.n_nodes; node++) {
        mxSetCell(coefficients, (mwIndex)node, real_column(numbers, model.multiplicities[node], 1));
        numbers += model.multiplicities[node];
        nodes[node] = *numbers++;
    }
    mxArray *result = new_struct();
    add_field(result, "nodes", real_column(nodes, model.n_nodes, 1));
    add_field(result, "coefficients", coefficients);
    return result;
}

void command_condition_numbers(call call) {
    model model = read_model(call.inputs[0], call.inputs[1]);
    size_t n_samples = read_count(call.inputs[2], "the number of samples");
    const mxArray *given[N_OPTIONS] = {NULL};
    read_pairs(call, 3, option_names, given);
    size_t decimation = given[DECIMATION] ? read_count(given[DECIMATION], "'Decimation'") : 0;

    dh_conditioning *numbers;
    raise_on_failure(dh_condition_numbers(model.nodes, model.multiplicities, model.n_nodes, model.coefficients,
                                          n_samples, decimation, &numbers));
    call.outputs[0] = by_parameter(numbers->full, model);
    if (call.n_outputs > 1) {
        call.outputs[1] = by_parameter(numbers->decimated, model);
        add_number(call.outputs[1], "decimation", (double)numbers->decimation);
    }
    dh_free(numbers);
}
