function tests = test_choice()
    % TEST_CHOICE  The options that bear on the choice of model, and what they add to the answer.
    tests = localfunctions();
end

function a_drifting_line_is_one_line_with_its_impurity()
    [x, impurity] = drifting_line();
    info = info_of(x, 'Tolerance', 0.3);
    assert_close(info.frequency, 0.1, 1e-4);
    assert_close(info.impurity, impurity, 0.2 * impurity);
    assert(isempty(info.warnings), 'doubtful: %s', info.advice);
    assert_close(info_of(noisy_pair()).impurity, [0; 0], 0);
end

function a_tolerance_covers_a_weak_neighbour()
    [~, k] = noisy_pair();
    x = cos(2 * pi * 0.11 * k) + 0.1 * cos(2 * pi * 0.112 * k) + 1e-3 * randn(600, 1);
    assert_close(info_of(x).frequency, [0.11; 0.112], 1e-5);
    assert_close(info_of(x, 'Tolerance', 0.3).frequency, 0.11, 1e-4);
end

function the_advice_on_a_flawed_line_names_the_tolerance()
    advice = info_of(drifting_line(), 1).advice;
    assert(~isempty(strfind(advice, '''Tolerance''')) && ~any(advice == '`'), 'no ''Tolerance'' in: %s', advice);
end

function max_lines_keeps_the_strongest_and_spares_the_known()
    [x, k] = noisy_pair();
    x = x + 3 * cos(2 * pi * 0.3 * k) + 0.2;
    info = info_of(x, 'MaxLines', 2, 'Trend', 0);
    assert_close(info.frequency, [0.11; 0.3; 0], 1e-5);
    assert(isempty(info.warnings), 'doubtful: %s', info.advice);
    assert_close(info_of(x, 'MaxLines', Inf, 'Trend', 0).frequency, [0.11; 0.112; 0.3; 0], 2e-5);
    both = info_of([x, x - 3 * cos(2 * pi * 0.3 * k)], 'MaxLines', 1, 'Trend', 0);
    assert_close([both.frequency], [0.3, 0.11; 0, 0], 1e-5);
end

function false_alarm_sets_how_often_noise_is_given_a_line()
    rng(3);
    noise = randn(128, 200);
    usual = info_of(noise);
    eager = info_of(noise, 'FalseAlarm', 0.2);
    has_line = @(info) ~cellfun(@isempty, {info.frequency});
    assert(nnz(has_line(usual)) <= 2);
    % Three standard deviations of a count of 200 draws.
    assert_close(nnz(has_line(eager)), 40, 17);

    first = find(has_line(eager) & ~has_line(usual), 1);
    assert(ismember('dh:faint', eager(first).warnings) && ismember('dh:faint', eager(first).node_warnings{1}));
    assert_warns('dh:faint', '''FalseAlarm''', noise(:, first), 'FalseAlarm', 0.2);
    assert(~isempty(regexp(evalc('dh_solve(noise(:, first), ''FalseAlarm'', 0.2)'), '\d  .*\? faint', 'once')));
end

function a_short_decay_warns_and_advises_damping()
    x = [112 58 40 17 12 5 3 1 0 2].';
    assert_warns('dh:misfit', 'pass ''Damped'', true', x);
end

function the_request_repeats_the_answer()
    x = noisy_pair();
    assert(isequal(info_of(x, 'SampleRate', 5, 'Threads', 1, 'Probe', 1).request, cell(1, 0)));
    [z, ~, info] = dh_solve(x, [1 1], struct('damped', true, 'TREND', 1), 'Tolerance', 0.1);
    assert(isequal(info.request, {[1; 1], 'Damped', true, 'Tolerance', 0.1, 'Trend', 1}));
    assert(isequal(dh_solve(x, info.request{:}), z));
end

function bad_values_are_refused_by_their_own_names()
    x = noisy_pair();
    cases = {'invalidOption', '''Tolerance'' is 10:', {'Tolerance', 10}
             'invalidOption', '''Tolerance'' is -0.1:', {'Tolerance', -0.1}
             'invalidOption', '''Tolerance'' is ', {'Tolerance', NaN}
             'invalidArgument', '''Tolerance'' must be one number', {'Tolerance', [0.1, 0.2]}
             'invalidOption', '''FalseAlarm'' is 0:', {'FalseAlarm', 0}
             'invalidOption', '''FalseAlarm'' is 0.6:', {'FalseAlarm', 0.6}
             'invalidOption', '''FalseAlarm'' is ', {'FalseAlarm', NaN}
             'invalidOption', '''MaxLines'' is 0:', {'MaxLines', 0}
             'invalidOption', '''MaxLines'' is 1.5:', {'MaxLines', 1.5}
             'invalidOption', '''MaxLines'' is ', {'MaxLines', NaN}
             'invalidOption', '''MaxLines'' is 1, but 2 multiplicities', {[1 1], 'MaxLines', 1}
             'invalidOption', '''Probe'' is 50 at index 2: at a sample rate of 1 ', {'Probe', [0.1, 50]}
             'invalidOption', 'must lie in [0 5]', {'Probe', -1, 'SampleRate', 10}
             'invalidOption', 'at index 3', {'Probe', [0.1, 0.2, NaN]}
             'invalidArgument', '''Probe'' must be real', {'Probe', 1i}
             'invalidArgument', '''Probe'' must be a row or a column', {'Probe', zeros(2)}
             'invalidArgument', '''Probe'' must be numeric', {'Probe', 'all'}
             'limitExceeded', '1048577 probes', {'Probe', zeros(2^20 + 1, 1)}};
    for index = 1:size(cases, 1)
        [kind, words, inputs] = cases{index, :};
        assert_refused(['dh:', kind], words, @dh_solve, x, inputs{:});
    end
    for option = {'Tolerance', 0.1; 'FalseAlarm', 0.1; 'MaxLines', 2; 'Probe', 0.1}.'
        assert_refused('dh:unsupportedOption', option{1}, @dh_solve, x, [1 1], 'Algorithm', 'esprit', option{:});
    end
end
