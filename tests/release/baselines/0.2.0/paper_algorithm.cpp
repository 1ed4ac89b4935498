// Runs the paper's algorithm on two double nodes, and compares its error with the decimated condition number.
#include <decimated_homotopy.h>

#include <complex>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <vector>

using Complexes = std::vector<std::complex<double>>;

template <typename T> using Owned = std::unique_ptr<T, decltype(&dh_free)>;

static dh_complex *as_c(Complexes &values) { return reinterpret_cast<dh_complex *>(values.data()); }

static void check(dh_status status) {
    if (status != DH_OK) throw std::runtime_error(dh_last_error());
}

int main() {
    const uint32_t multiplicities[] = {2, 2};
    const double noise = 1e-9;
    Complexes nodes{std::polar(1.0, 0.700), std::polar(1.0, 0.702)}, coefficients{1.0, 0.5, 2.0, -1.0}, samples(1200);
    check(dh_synthesize(as_c(nodes), multiplicities, 2, as_c(coefficients), samples.size(), as_c(samples)));
    for (size_t k = 0; k < samples.size(); k++) samples[k] += std::polar(noise, double(k * k));

    Complexes guess{std::polar(1.0, 0.6998), std::polar(1.0, 0.7023)};
    dh_options options = DH_OPTIONS_INIT;
    options.algorithm = DH_ALGORITHM_DECIMATED;
    options.pruning = DH_PRUNING_PREFILTER | DH_PRUNING_INITIAL;
    options.initial_nodes = as_c(guess);
    dh_solution *solution;
    check(dh_solve(as_c(samples), samples.size(), multiplicities, 2, &options, &solution));
    Owned<dh_solution> fit(solution, dh_free);

    dh_conditioning *conditioning;
    check(dh_condition_numbers(as_c(nodes), multiplicities, 2, as_c(coefficients), samples.size(), fit->decimation,
                               &conditioning));
    Owned<dh_conditioning> numbers(conditioning, dh_free);

    bool within_bound = true;
    for (size_t j = 0; j < nodes.size(); j++) {
        double error = std::abs(fit->angles[j] - std::arg(nodes[j]));
        double bound = noise * numbers->decimated[3 * j + 2]; // Each node follows its two coefficients.
        std::cout << "node " << j << ": error " << error << ", first-order bound " << bound << '\n';
        within_bound = within_bound && error <= bound;
    }
    return within_bound ? 0 : 1;
}
