/* The entry point: dh_gateway(COMMAND, ...) with the arguments of the public function. */
#include "gateway.h"

#include <string.h>

static const struct {
    const char *name;
    void (*run)(call);
    size_t min_inputs, max_inputs, max_outputs;
    const char *usage;
} commands[] = {
    {"solve", command_solve, 2, SIZE_MAX, 3, "[z, a, info] = dh_solve(m, D, 'Name', value, ...)"},
    {"condition_numbers", command_condition_numbers, 3, SIZE_MAX, 2,
     "[full, decimated] = dh_condition_numbers(z, a, N, 'Decimation', p)"},
    {"synthesize", command_synthesize, 3, 3, 1, "m = dh_synthesize(z, a, N)"},
};

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    char name[32];
    if (nrhs < 1 || !mxIsChar(prhs[0]) || mxGetString(prhs[0], name, sizeof name) != 0) name[0] = '\0';
    for (size_t index = 0; index < COUNT(commands); index++) {
        if (strcmp(name, commands[index].name) != 0) continue;
        call call = {.n_inputs = (size_t)nrhs - 1, .n_outputs = (size_t)nlhs, .inputs = prhs + 1, .outputs = plhs};
        if (call.n_inputs < commands[index].min_inputs || call.n_inputs > commands[index].max_inputs ||
            call.n_outputs > commands[index].max_outputs)
            refuse("usage", "wrong number of inputs or outputs: use %s", commands[index].usage);
        commands[index].run(call);
        return;
    }
    refuse("usage", "the MEX file has no command '%s': run dh_build to bring it up to date", name);
}
