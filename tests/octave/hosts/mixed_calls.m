function mixed_calls(count)
    % MIXED_CALLS  Call the MEX file this many times, by turns with good requests and bad ones.
    [m, z, a] = close_pair();
    spoiled = [m; NaN];
    calls = {@() assert_close(solved(m, [2 1]), z, 1e-8)
             @() assert_refused('dh:notFinite', 'index 201', @solved, spoiled, [2 1])
             @() assert_close(solved(m.', [2 1], 'Algorithm', 'decimated', 'Pruning', {'prefilter'}), z, 1e-6)
             @() assert_refused('dh:invalidOption', 'Colour', @solved, m, [2 1], 'Colour', 1)
             @() assert_close(dh_synthesize(z, a, 200), m, 1e-8)
             @() assert_refused('dh:tooFewSamples', 'needed', @solved, single(m(1:3)), [2 1])
             @() assert(isstruct(dh_condition_numbers(z, a, 200)))
             @() assert_refused('dh:degenerate', 'coincide', @dh_condition_numbers, [1i 1i], [1 1], 50)
             @() assert(isequal(size(solved([m, m, m * NaN], [2 1], 'Threads', 2)), [2 3]))
             @() assert_refused('dh:tooFewSamples', 'needed', @solved, [m(1:3), m(1:3)], [2 1])
             @() assert(numel(solved(int16(1e3 * real(m(1:40))), 1, 'Damped', true, 'Trend', 0, 'Band', [0 0.2])) == 2)
             @() assert(~isempty(evalc('dh_solve(exp(0.5i * (0:19)), 1, ''Progress'', true)')))
             @() assert_close(solved(m, [2 1], 'Algorithm', 'esprit'), z, 1e-3)
             @() assert(size(dh_hankel_solve(m, [2 1]), 1) == 2)
             @() assert(~isempty(dh_hankel_tableau(m, [2 1])))
             @() assert(numel(solve_system({'x^2 + y^2 - 5'; 'x*y - 2'})) == 4)
             @() assert_refused('dh:invalidArgument', 'character', @solve_system, {'x^2 + * 1'})
             @() assert_close(solved(m, [2 1], struct('Initial', z, 'Algorithm', 'auto')), z, 1e-8)
             @() assert_refused('dh:invalidOption', 'Colour', @solved, m, struct('Band', [0 1], 'Colour', 1))
             @() assert_refused('dh:limitExceeded', 'SampleRate', @solved, m, 1000)
             @() assert_refused('dh:invalidArgument', 'Times', @solved, (0:199).', [m, m])
             @() assert(~isempty(solved(complex(real(m)), 1, 'Real', true)))
             @() assert(numel(solved(cat(3, [m, 2 * m], [m, 0 * m]), [2 1], 'Channels', true)) == 4)
             @() assert_close(solved(spoiled, [2 1], 'Times', [0:199, 210], 'OmitNaN', true), z, 1e-8)
             @() assert_refused('dh:invalidOption', 'no even grid', @solved, m, 'Times', sqrt(1:200))
             @() assert_refused('dh:invalidOption', 'weight', @solved, m, 'Weights', complex(-ones(200, 1)))
             @() assert(~isempty(evalc('dh_solve(exp(0.5i * (0:19).'') * [1, 0], 1, ''Channels'', true)')))
             @() assert_close(solved(m, [2 1], 'Probe', [0.2, 0.3], 'Tolerance', 1e-9, 'MaxLines', 2), z, 1e-8)
             @() assert_refused('dh:invalidOption', 'index 2', @solved, m, 'Probe', [0.2, 3])
             @() warning_as_error(m)};
    for index = 1:count
        calls{mod(index, numel(calls)) + 1}();
    end
end

function z = solved(varargin)
    [z, ~, ~] = dh_solve(varargin{:});
end

function warning_as_error(m)
    warning('error', 'dh:misfit', 'local');
    assert_refused('dh:misfit', 'residual', @() numel(dh_solve(m, [2 1], 'NoiseBound', 1e-15)));
end
