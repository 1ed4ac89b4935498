function tests = test_paper()
    % TEST_PAPER  The paper's other methods, its Hankel system and its experiments.
    tests = localfunctions();
end

function esprit_is_the_dense_method()
    k = (0:199).';
    m = exp(0.5i * k) + 2 * exp(0.53i * k) + 0.1 * exp(1i * k.^2);
    [vectors, ~, ~] = svd(hankel(m(1:100), m(100:end)));
    expected = sort(angle(eig(vectors(1:end - 1, 1:2) \ vectors(2:end, 1:2))));
    [~, ~, info] = dh_solve(m, [1 1], 'Algorithm', 'ESPRIT');
    assert_close(2 * pi * info.frequency, expected, 1e-11);
end

function prony_and_algorithm_1_read_their_own_samples()
    k = (0:199).';
    m = exp(0.5i * k) + 1e-3 * exp(1i * k.^2);
    [z, ~, ~] = dh_solve(m, 1, 'Algorithm', 'prony');
    assert_close(z, sign(m(2) / m(1)), 1e-14);
    [z, ~, ~] = dh_solve(m, 1, 'Algorithm', 'single-node');
    assert_close(z^99, sign(m(199) / m(100)), 1e-12);
    assert_refused('dh:unsupportedOption', 'decimation', @dh_solve, m, 1, 'Algorithm', 'prony', 'Decimation', 2);
end

function the_hankel_solutions_solve_the_tableau()
    [m, z] = close_pair();
    [u, info] = dh_hankel_solve(m, [2 1], 'Decimation', 30);
    assert(isequal(info.ends, repmat({'regular'}, 1, 4)) && info.decimation == 30);
    assert(isequal(size(u), size(info.sensitivities), [2 4]));
    assert_close(u(:, 1), z.^30, 4e-9 * info.sensitivities(:, 1));
    tableau = dh_hankel_tableau(m, [2 1], 'Decimation', 30);
    assert(isequal(find(all(tableau == 0, 2)), [7; 14]));
    terms = tableau(:, 1) .* u(1, :).^real(tableau(:, 2)) .* u(2, :).^real(tableau(:, 3));
    assert_close([sum(terms(1:7, :)); sum(terms(8:14, :))], zeros(2, 4), 1e-12 * max(abs(terms(:))));
end

function an_irregular_end_warns_unless_info_is_asked_for()
    [~, info] = dh_hankel_solve([0 1 6], 2);
    assert(isequal(info.ends, {'regular', 'diverged'}));
    previous = warning('error', 'dh:irregularPaths');
    restore = onCleanup(@() warning(previous));
    assert_refused('dh:irregularPaths', 'info.ends', @dh_hankel_solve, [0 1 6], 2);
end

function bad_input_is_refused()
    assert_refused('dh:notFinite', 'index 2', @dh_hankel_tableau, [1 NaN 1], 2);
    assert_refused('dh:tooFewSamples', '6 are needed', @dh_hankel_solve, 1:5, [2 2]);
    assert_refused('dh:limitExceeded', 'too many solutions', @dh_hankel_solve, 1:40, ones(1, 20));
    assert_refused('dh:invalidArgument', 'index 2', @dh_separations, [1 0]);
end

function separations_are_a_column()
    assert_close(dh_separations(exp(1i * [0, 1, 1.25])), [1; 0.25; 0.25], 1e-15);
end

function the_experiments_run_and_the_default_reaches_the_bound()
    previous = addpath(fullfile(fileparts(which('dh_solve')), 'examples'));
    restore = onCleanup(@() path(previous));
    state = warning('off', 'Octave:gnuplot-graphics');
    unmute = onCleanup(@() warning(state));
    picture = [tempname(), '.svg'];
    printed = evalc('panels = paper_experiments(picture, 2);');
    drawing = fileread(picture);
    delete(picture);
    assert(~isempty(strfind(printed, 'Table 2')) && ~isempty(strfind(drawing, 'ESPRIT')));
    for panel = panels
        ratios = panel.errors(end - 19:end, 3, :) ./ panel.bound(end - 19:end);
        assert(median(ratios(:)) > 0.3 && median(ratios(:)) < 2);
    end
end
