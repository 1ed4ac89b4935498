/* Memory that lasts for one call. The host would reclaim it, but Octave then keeps a note of each address. */
#include "gateway.h"

typedef union block {
    union block *older;
    dh_complex alignment;
} block;

/* Of the call in progress. */
static block *newest;

/* A call that the host ended has left a list of blocks which are gone. */
void forget_memory(void) { newest = NULL; }

void release_memory(void) {
    while (newest) {
        block *older = newest->older;
        mxFree(newest);
        newest = older;
    }
}

/* Zeroed, with one element to spare for the end of a text. */
void *allocate(size_t count, size_t size) {
    block *memory = mxCalloc(count + 1 + sizeof *memory, size);
    /* Not `refuse`, which allocates. */
    if (!memory) mexErrMsgIdAndTxt("dh:outOfMemory", "could not allocate %.0f bytes", (double)count * (double)size);
    memory->older = newest;
    newest = memory;
    return memory + 1;
}

/* A function of the user's may stand in for the host's, and enter the gateway again. */
void call_host(const char *function, int n_inputs, mxArray **inputs, mxArray **output) {
    block *const own = newest;
    mexCallMATLAB(output != NULL, output, n_inputs, inputs, function);
    newest = own;
}
