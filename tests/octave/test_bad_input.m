function tests = test_bad_input()
    % TEST_BAD_INPUT  Every mistake gets a dh: error that names it.
    tests = localfunctions();
end

function bad_samples()
    m = close_pair();
    for array = {'text', {m}, struct(), true(9, 1), @sin}
        assert_refused('dh:invalidArgument', class(array{1}), @dh_solve, array{1}, 1);
    end
    assert_refused('dh:invalidArgument', 'matrix', @dh_solve, reshape(m, 50, 2, []), 1);
    assert_refused('dh:invalidArgument', 'matrix', @dh_solve, reshape(m, 1, 2, []), 1);
    assert_refused('dh:notFinite', 'index 201', @dh_solve, [m; NaN], 1);
    assert_refused('dh:tooFewSamples', '8 are needed', @dh_solve, m(1:7), [2 2]);
    assert_refused('dh:tooFewSamples', '0 samples', @dh_solve, [], 1);
    assert_refused('dh:limitExceeded', 'samples', @dh_solve, sparse(2^31, 1), 1);
    assert_refused('dh:tooFewSamples', '0 samples', @dh_solve, zeros(0, 3));
    assert_refused('dh:invalidOption', 'real(x)', @dh_solve, m, 1, 'Real', true);
    assert_refused('dh:unsupportedOption', '''Real'', false', @dh_solve, real(m), 1, 'Algorithm', 'decimated');
end

function bad_multiplicities()
    m = close_pair();
    for value = [0, -1, 1.5, NaN, Inf, 2^32]
        assert_refused('dh:invalidMultiplicity', 'index 2', @dh_solve, m, [1, value]);
    end
    assert_refused('dh:invalidArgument', 'real', @dh_solve, m, 1i);
    assert_refused('dh:limitExceeded', 'limit', @dh_solve, m, 1000);
    assert_refused('dh:limitExceeded', 'limit', @dh_solve, m, ones(1, 1e5));
end

function bad_options()
    solve = @(varargin) dh_solve(close_pair(), [2 1], varargin{:});
    assert_refused('dh:invalidOption', '''SampleRate''', solve, 'Nonsense %s', 1);
    assert_refused('dh:invalidOption', 'text', solve, 1, 1);
    assert_refused('dh:invalidOption', 'no value', solve, 'Decimation');
    assert_refused('dh:invalidOption', '''decimated''', solve, 'Algorithm', 'fastest');
    assert_refused('dh:invalidOption', '''prefilter''', solve, 'Pruning', {'initial', 3});
    assert_refused('dh:invalidOption', '''prefilter''', solve, 'Pruning', cell(1, 2));
    assert_refused('dh:invalidOption', 'each of the 2', solve, 'Initial', 1i);
    assert_refused('dh:invalidOption', 'positive', solve, 'SampleRate', 0);
    assert_refused('dh:invalidOption', 'true or false', solve, 'Real', 2);
    assert_refused('dh:invalidArgument', 'whole', solve, 'Decimation', 2.5);
    assert_refused('dh:invalidArgument', 'one number', solve, 'NoiseBound', [1 2]);
    assert_refused('dh:unsupportedOption', ' ', solve, 'Pruning', 'prefilter');
end

function bad_descriptions_of_a_record()
    solve = @(varargin) dh_solve(real(close_pair()), 'SampleRate', 100, varargin{:});
    for band = {[0 0], [20 10], [-1 10], [10 51], [NaN 10]}
        assert_refused('dh:invalidOption', 'lie in [0 50]', solve, 'Band', band{1});
    end
    assert_refused('dh:invalidOption', 'rate apart', solve, 'Band', [-60 60], 'Real', false);
    assert_refused('dh:invalidOption', 'two frequencies', solve, 'Band', 10);
    assert_refused('dh:invalidOption', 'true or false', solve, 'Damped', 0.5);
    assert_refused('dh:invalidArgument', 'whole', solve, 'Trend', -1);
    assert_refused('dh:limitExceeded', 'known nodes', solve, 'Trend', 100);
    assert_refused('dh:limitExceeded', 'threads', solve, 'Threads', 1e6);
    assert_refused('dh:notFinite', 'index 2', solve, 'KnownFrequencies', [1 Inf]);
    assert_refused('dh:invalidOption', 'index 1 and index 2', solve, 'KnownFrequencies', 0, 'Trend', 1);
    assert_refused('dh:invalidOption', 'both', solve, 'KnownFrequencies', 1, 'KnownNodes', 1i);
    assert_refused('dh:invalidOption', 'each of the 1', solve, 'KnownNodes', 1i, 'KnownMultiplicities', [1 1]);
end

function bad_models()
    for action = {@dh_synthesize, @dh_condition_numbers}
        assert_refused('dh:invalidArgument', 'each of the 2', action{1}, [1, 1i], {1}, 9);
        assert_refused('dh:invalidArgument', 'numeric', action{1}, 1i, {'a'}, 9);
        assert_refused('dh:invalidArgument', 'whole', action{1}, 1i, {1}, -9);
        assert_refused('dh:invalidMultiplicity', 'index 2', action{1}, [1, 1i], {1, []}, 9);
        assert_refused('dh:notFinite', 'index 1', action{1}, NaN, {1}, 9);
        assert_refused('dh:limitExceeded', 'limit', action{1}, 1i, {1}, 1e18);
    end
    assert_refused('dh:degenerate', 'index 1 and index 3', @dh_condition_numbers, [1i, 1, 1i], [1, 1, 1], 9);
end

function wrong_numbers_of_arguments()
    assert_refused('dh:usage', 'dh_solve(x, D', @dh_solve);
    assert_refused('dh:usage', 'dh_synthesize(z, a, N)', @dh_synthesize, 1, 1, 1, 1);
    assert_refused('dh:usage', 'dh_condition_numbers(z, a, N', @dh_condition_numbers, 1, 1);
end

function times_or_a_rate_in_place_of_the_multiplicities()
    t = one_second();
    x = cos(300 * t);
    hint = 'dh_solve(x, ''Times'', t)';
    assert_refused('dh:invalidMultiplicity', hint, @dh_solve, t, x);
    assert_refused('dh:invalidMultiplicity', hint, @dh_solve, x.', t);
    assert_refused('dh:invalidArgument', hint, @dh_solve, t, exp(1i * t));
    assert_refused('dh:invalidArgument', hint, @dh_solve, t, [x, x]);
    assert_refused('dh:limitExceeded', hint, @dh_solve, t, uint8(5 + 3 * x));
    assert_refused('dh:limitExceeded', 'dh_solve(x, ''SampleRate'', 1000)', @dh_solve, x, 1000);
    assert_refused('dh:limitExceeded', '''SampleRate'', 13)', @dh_solve, x, int8(13));
    assert_refused('dh:invalidMultiplicity', '''SampleRate'', 0.25)', @dh_solve, x, 0.25);
    assert_refused('dh:invalidOption', 'dh_solve(x, D, ''SampleRate'', 1000)', @dh_solve, x, [], 1000);
    % The largest multiplicity is no rate, and a hint does not outlast its call.
    assert(isempty(strfind(message_of(@dh_solve, x(1:20), 12), 'SampleRate')));
end

function bad_structs_of_options()
    solve = @(varargin) dh_solve(close_pair(), [2 1], varargin{:});
    assert_refused('dh:invalidOption', 'unknown option name ''Colour''', solve, struct('Colour', 1));
    assert_refused('dh:invalidOption', 'double braces', solve, struct('Pruning', {'prefilter', 'initial'}));
    assert_refused('dh:invalidOption', 'array of 0', solve, struct([]));
    assert_refused('dh:invalidOption', 'no value', solve, struct(), 'Damped');
    assert_refused('dh:invalidArgument', 'numeric', solve, 'SampleRate', struct('Damped', true));
end

function a_long_name_is_quoted_in_whole_characters()
    accent = native2unicode(uint8([195, 169]), 'UTF-8');
    assert_refused('dh:invalidOption', [accent, ''': use'], @dh_solve, close_pair(), ['x', repmat(accent, 1, 50)], 1);
end

function messages_begin_with_the_function_called()
    use_phclab();
    state = warning('error', 'dh:misfit');
    restore = onCleanup(@() warning(state));
    calls = {'dh_solve', @() dh_solve('text')
             'dh_solve', @() dh_solve([1, 2, NaN], 1)
             'dh_solve', @() numel(dh_solve(close_pair(), [2 1], 'NoiseBound', 1e-12))
             'dh_synthesize', @() dh_synthesize(1)
             'dh_condition_numbers', @() dh_condition_numbers([1, 1], [1, 1], 9)
             'dh_hankel_solve', @() dh_hankel_solve(1, 2)
             'dh_hankel_tableau', @() dh_hankel_tableau(1, 2)
             'dh_separations', @() dh_separations(NaN)
             'dh_plot', @() dh_plot(1, 2, 3, 4)
             'solve_system', @() solve_system({'x^2 + * 1'})};
    for index = 1:size(calls, 1)
        message = message_of(calls{index, 2});
        assert(strcmp(strtok(message), [calls{index, 1}, ':']) && isempty(strfind(message, 'gateway')), message);
    end
end
