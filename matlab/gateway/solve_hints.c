/* What was probably meant by a call written as for plot(t, x) or periodogram(x, .., rate). Each of these is sure to be
 * refused, so the hint never stands in the way of a good call. */
#include "solve.h"

#include <math.h>

/* The library's limit. */
enum { MAX_MULTIPLICITY = 12 };

/* Zero unless the array is one positive number. */
static double as_rate(const mxArray *array) {
    if (!mxIsNumeric(array) || mxGetNumberOfElements(array) != 1 || mxIsComplex(array) || mxIsSparse(array)) return 0;
    double value = mxGetScalar(array);
    return isfinite(value) && value > 0 ? value : 0;
}

void hint_at_misplaced_input(call call, samples samples) {
    const mxArray *second = call.inputs[1];
    double in_second = as_rate(second), in_third = call.n_inputs > 2 ? as_rate(call.inputs[2]) : 0;
    bool is_as_long = mxGetNumberOfElements(second) == samples.n_rows || mxGetM(second) == samples.n_rows;
    if (mxIsNumeric(second) && !mxIsEmpty(second) && samples.n_rows > 1 && is_as_long)
        add_hint("The second input holds the multiplicities. For samples x at times t, use dh_solve(x, 'Times', t)");
    else if (in_second > MAX_MULTIPLICITY || in_second != floor(in_second))
        add_hint(formatted("The second input holds the multiplicities. For a sample rate, use "
                           "dh_solve(x, 'SampleRate', %.10g)", in_second));
    else if (in_third > 0)
        add_hint(formatted("For a sample rate, use dh_solve(x, D, 'SampleRate', %.10g)", in_third));
}
