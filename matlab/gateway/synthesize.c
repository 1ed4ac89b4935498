/* m = dh_synthesize(z, a, N) */
#include "gateway.h"

void command_synthesize(call call) {
    model model = read_model(call.inputs[0], call.inputs[1]);
    size_t n_samples = read_count(call.inputs[2], "the number of samples");
    dh_complex *samples = allocate(n_samples, sizeof *samples);
    raise_on_failure(
        dh_synthesize(model.nodes, model.multiplicities, model.n_nodes, model.coefficients, n_samples, samples));
    call.outputs[0] = complex_column(samples, n_samples);
}
