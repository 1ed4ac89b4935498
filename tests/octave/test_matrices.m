function tests = test_matrices()
    % TEST_MATRICES  The columns of a matrix as separate records, and the progress display.
    tests = localfunctions();
end

function columns_get_the_results_of_separate_calls()
    m = close_pair() .* exp(0.3i * (0:199).' * (1:5));
    for x = {m, real(m)}
        for threads = [1, 3]
            [z, a, info] = dh_solve(x{1}, [2 1], 'Threads', threads);
            assert(isequal(size(z), size(a), [2, 5]) && isequal(size(info), [1, 5]));
            for r = 1:5
                [z_alone, a_alone, info_alone] = dh_solve(x{1}(:, r), [2 1]);
                assert(isequal({z(:, r), a(:, r), info(r)}, {z_alone, a_alone, info_alone}));
            end
        end
    end
end

function shorter_columns_are_padded()
    [t, noise] = one_second();
    [z, a, info] = dh_solve([cos(300 * t), cos(300 * t) + cos(700 * t)] + noise);
    assert(isequal(isnan(z), cellfun(@isempty, a), [false, false; true, false]));
    assert_close(2 * pi * vertcat(info.frequency), [0.3; 0.3; 0.7], 1e-8);
end

function a_bad_column_does_not_lose_the_others()
    [m, nodes] = close_pair();
    x = [m, m, m, 0 * m];
    x(7, 2) = NaN;
    [z, ~, info] = dh_solve(x, [2 1]);
    assert_close(z(:, [1, 3]), [nodes, nodes], 1e-8);
    assert(all(all(isnan(z(:, [2, 4])))) && isempty(info(1).error) && isnan(info(2).residual_rms));
    assert_refused('dh:notFinite', 'index 7', @error, info(2).error);
    assert(strcmp(info(4).error.identifier, 'dh:degenerate'));
    state = warning('error', 'dh:recordRefused');
    restore = onCleanup(@() warning(state));
    assert_refused('dh:recordRefused', 'column 2, the first of 2', @() numel(dh_solve(x, [2 1])));
end

function a_warning_names_its_column()
    m = close_pair();
    state = warning('error', 'dh:misfit');
    restore = onCleanup(@() warning(state));
    assert_refused('dh:misfit', 'column 2: ', @() numel(dh_solve([m, 1e3 * m], [2 1], 'NoiseBound', 1e-8)));
end

function a_request_that_suits_no_column_is_an_error()
    assert_refused('dh:tooFewSamples', '3 samples', @dh_solve, ones(3, 100), [1 1]);
end

function each_column_gets_a_table()
    m = close_pair();
    x = [m, NaN * m];
    printed = evalc('dh_solve(x, [2 1])');
    assert(~isempty(regexp(printed, 'Column 1: 2 lines.*frequency.*Column 2: [^\n]*index 1', 'once')), printed);
end

function progress_is_shown_on_request()
    shown = evalc('z = dh_solve(repmat(close_pair(), 1, 4), [2 1], ''Progress'', true, ''Threads'', 1);');
    percent = str2double(regexp(shown, '\d+', 'match'));
    assert(strncmp(shown, 'dh_solve:', 9) && shown(end) == newline());
    assert(all(ismember([0, 25, 50, 75, 100], percent)) && all(diff(percent) > 0));
    assert(isempty(evalc('z = dh_solve(close_pair(), [2 1], ''Progress'', false);')));
end
