/* The entry point: dh_gateway(VERSION, COMMAND, ...) with the arguments of the public function.
 *
 * Each .m file states its own version, so that a MEX file left from another one is noticed at no cost. */
#include "gateway.h"

#include <string.h>

static const struct {
    const char *name;
    void (*run)(call);
    size_t min_inputs, max_inputs, max_outputs;
    const char *caller, *usage;
} commands[] = {
    {"solve", command_solve, 1, SIZE_MAX, 3, "dh_solve", "[z, a, info] = dh_solve(x, D, 'Name', value, ...)"},
    {"condition_numbers", command_condition_numbers, 3, SIZE_MAX, 2, "dh_condition_numbers",
     "[full, decimated] = dh_condition_numbers(z, a, N, 'Decimation', p)"},
    {"synthesize", command_synthesize, 3, 3, 1, "dh_synthesize", "m = dh_synthesize(z, a, N)"},
    {"hankel_solve", command_hankel_solve, 2, SIZE_MAX, 2, "dh_hankel_solve",
     "[u, info] = dh_hankel_solve(m, D, 'Decimation', p)"},
    {"hankel_tableau", command_hankel_tableau, 2, SIZE_MAX, 1, "dh_hankel_tableau",
     "T = dh_hankel_tableau(m, D, 'Decimation', p)"},
    {"separations", command_separations, 1, 1, 1, "dh_separations", "delta = dh_separations(z)"},
    {"system_solve", command_system_solve, 2, 2, 1, "solve_system", "solve_system"},
    {"system_track", command_system_track, 4, 4, 1, "track", "track"},
    {"system_refine", command_system_refine, 7, 7, 1, "refine_sols", "refine_sols"},
    {"system_mixed_volume", command_system_mixed_volume, 3, 3, 1, "mixed_volume", "mixed_volume"},
    {"system_random_start", command_system_random_start, 3, 3, 1, "mixed_volume", "mixed_volume"},
};

enum { WORD_SIZE = 32, N_WORDS = 2 };

static void read_word(int nrhs, const mxArray *prhs[], int index, char word[WORD_SIZE]) {
    if (index >= nrhs || !mxIsChar(prhs[index]) || mxGetString(prhs[index], word, WORD_SIZE) != 0) word[0] = '\0';
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
    forget_memory();
    char version[WORD_SIZE], name[WORD_SIZE];
    read_word(nrhs, prhs, 0, version);
    read_word(nrhs, prhs, 1, name);
    size_t index = 0;
    while (index < COUNT(commands) && strcmp(name, commands[index].name) != 0) index++;
    speak_as(index < COUNT(commands) ? commands[index].caller : NULL);
    if (strcmp(version, dh_version()) != 0)
        refuse("version", "the MEX file is of version %s, but the .m file that calls it gives its version as '%s': "
                          "run dh_build, or install again", dh_version(), version);
    if (index == COUNT(commands))
        refuse("version", "the MEX file has no command '%s': run dh_build to bring it up to date", name);
    call call = {(size_t)nrhs - N_WORDS, (size_t)nlhs, prhs + N_WORDS, plhs};
    if (call.n_inputs < commands[index].min_inputs || call.n_inputs > commands[index].max_inputs ||
        call.n_outputs > commands[index].max_outputs)
        refuse("usage", "wrong number of inputs or outputs: use %s", commands[index].usage);
    commands[index].run(call);
    release_memory();
}
