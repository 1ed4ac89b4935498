/* The MEX gateway. It converts and checks arrays, and leaves all else to the C API.
 *
 * Raising an error or a warning may not return, so results of the library are freed first. Memory
 * from `allocate` needs no such care: it is reclaimed when the call ends, however it ends. */
#ifndef DH_GATEWAY_H
#define DH_GATEWAY_H

#include <decimated_homotopy.h>
#include <mex.h>
#include <stdbool.h>

/* Only mexFunction is exported, so that no name below can clash with one of the host's. */
#ifdef __GNUC__
#pragma GCC visibility push(hidden)
#endif

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* The arguments of a public function, and room for its results: always for one at least. */
typedef struct {
    size_t n_inputs, n_outputs;
    const mxArray **inputs;
    mxArray **outputs;
} call;

/* The commands. */
void command_solve(call call);
void command_condition_numbers(call call);
void command_synthesize(call call);
void command_hankel_solve(call call);
void command_hankel_tableau(call call);
void command_separations(call call);
void command_system_solve(call call);
void command_system_track(call call);
void command_system_refine(call call);
void command_system_mixed_volume(call call);
void command_system_random_start(call call);

/* memory.c */
void forget_memory(void);
void release_memory(void);
void *allocate(size_t count, size_t size);
void call_host(const char *function, int n_inputs, mxArray **inputs, mxArray **output);

/* messages.c */
typedef struct {
    const char *identifier, *message;
} notice;

void speak_as(const char *function);
/* Should this call fail, for whatever cause, its message ends with this sentence. */
void add_hint(const char *text);
#if defined __GNUC__ && !defined _WIN32
__attribute__((format(printf, 1, 2)))
#endif
const char *formatted(const char *format, ...);
void raise_warning(notice doubt);
void raise_failure(notice failure);
#define refuse(kind, ...) raise_failure((notice){"dh:" kind, formatted(__VA_ARGS__)})

/* errors.c */
notice describe_failure(dh_status status, const char *message);
void raise_on_failure(dh_status status);

/* inputs.c: `name` is what error messages call the array. */
typedef struct {
    const dh_complex *values;
    size_t count;
} complex_vector;

typedef struct {
    const dh_complex *nodes, *coefficients;
    const uint32_t *multiplicities;
    size_t n_nodes;
} model;

const mxArray *apply(const char *function, const mxArray *array);
bool is_matrix(const mxArray *array);
bool is_vector(const mxArray *array);
const mxArray *double_array(const mxArray *array, const char *name);
const dh_complex *complex_values(const mxArray *doubles);
const mxArray *as_real(const mxArray *doubles);
const double *read_real_vector(const mxArray *array, const char *name);
complex_vector read_complex_vector(const mxArray *array, const char *name);
double read_number(const mxArray *array, const char *name);
bool read_flag(const mxArray *array, const char *name);
size_t read_count(const mxArray *array, const char *name);
const uint32_t *read_multiplicities(const mxArray *array, size_t *n_nodes);
model read_model(const mxArray *nodes, const mxArray *coefficients);

/* options.c: the entries of each table end with one that has no name. */
typedef struct {
    const char *name;
    uint32_t value;
} keyword;

bool is_object(const mxArray *array, const char *class_name);
bool is_text(const mxArray *array);
const char *read_text(const mxArray *array);
uint32_t read_keyword(const mxArray *array, const keyword *known, const char *name);
uint32_t read_keyword_set(const mxArray *array, const keyword *known, const char *name);
void read_pairs(call call, size_t first, const keyword *known, const mxArray **values);

/* outputs.c */
mxArray *real_column(const double *values, size_t count, double scale);
mxArray *count_column(const uint32_t *values, size_t count);
bool are_real(const dh_complex *values, size_t count);
mxArray *complex_matrix(const dh_complex *values, size_t rows, size_t columns);
mxArray *complex_column(const dh_complex *values, size_t count);
mxArray *new_struct(void);
void add_field(mxArray *structure, const char *name, mxArray *value);
void add_number(mxArray *structure, const char *name, double value);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#endif
