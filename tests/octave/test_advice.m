function tests = test_advice()
    % TEST_ADVICE  What a doubtful answer says, in MATLAB's terms.
    tests = localfunctions();
end

function a_sound_answer_has_no_advice()
    info = info_of(noisy_pair());
    assert(ischar(info.advice) && isempty(info.advice) && isequal(info.node_warnings, {cell(1, 0); cell(1, 0)}));
end

function the_warning_names_the_option_to_try()
    [x, k] = noisy_pair();
    noise = 0.01 * randn(600, 1);
    cases = {'[1 1]', {cos(0.5 * k) + cos(0.9 * k) + noise, 2}
             'pass ''Damped'', true', {exp(-0.005 * k) .* cos(0.3 * k) + noise, 1}
             'pass ''Noise'', ''outliers''', {x + 3 * (k == 77), [1 1]}
             '''Trend''', {x + 0.1, [1 1]}
             '''Weights''', {x + 30 * noise .* (k > 400), [1 1]}
             '''NoiseBound''', {x, [1 1], 'NoiseBound', 1e-3}};
    for index = 1:size(cases, 1)
        [words, inputs] = cases{index, :};
        advice = info_of(inputs{:}).advice;
        assert(~isempty(strfind(advice, words)) && ~any(advice == '`'), 'no %s in: %s', words, advice);
        assert_warns('dh:misfit', advice, inputs{:});
    end
end

function only_the_doubtful_line_is_marked()
    x = noisy_pair();
    info = info_of(x, [1 1 1]);
    invented = info.amplitude < 0.1;
    assert(nnz(invented) == 1 && isequal(~cellfun(@isempty, info.node_warnings), invented));
    assert(all(ismember(info.node_warnings{invented}, info.warnings)));
    rows = strsplit(evalc('dh_solve(x, [1 1 1])'), newline());
    mark = ['? ', strjoin(strrep(info.node_warnings{invented}, 'dh:', ''), ', ')];
    assert(isequal(~cellfun(@isempty, strfind(rows(3:5), mark)), invented.'));
end
