function tests = test_solve()
    % TEST_SOLVE  The results, options and warnings of dh_solve.
    tests = localfunctions();
end

function recovers_the_model()
    [m, nodes, coefficients] = close_pair();
    [z, a, info] = dh_solve(m, [2 1]);
    assert_close(z, nodes, 1e-8);
    assert_close(a{1}, coefficients{1}, 1e-5);
    assert_close(a{2}, coefficients{2}, 1e-5);
    assert_close(info.frequency, angle(nodes) / (2 * pi), 5 * info.frequency_std);
    assert_close(info.multiplicities, [2; 1], 0);
    assert_close(info.residual_rms, 1e-9, 1e-10);
    assert_close(info.residual_max, max(abs(m - dh_synthesize(z, a, 200))), 1e-11);
    assert(iscell(info.warnings) && isempty(info.warnings) && isempty(info.rival));
    assert(info.decimation > 0);
end

function takes_any_numeric_vector()
    m = close_pair();
    z = dh_solve(m, [2 1]);
    assert_close(dh_solve(m.', int8([2; 1])), z, 0);
    assert_close(dh_solve(sparse(m), sparse([2 1])), z, 0);
    [rounded, ~, ~] = dh_solve(single(m), single([2 1]));
    assert_close(rounded, z, 1e-5);
end

function gives_frequencies_in_the_units_of_the_sample_rate()
    [~, ~, info] = dh_solve(close_pair(), [2 1], 'sampleRATE', uint16(8000));
    assert_close(info.frequency, [0.51; 0.5] * 8000 / (2 * pi), 1e-4);
    assert_close(info.sample_rate, 8000, 0);
    [~, ~, plain] = dh_solve(close_pair(), [2 1], 'SampleRate', []);
    assert_close(plain.frequency, [0.51; 0.5] / (2 * pi), 1e-8);
    assert_close(info.frequency_std ./ plain.frequency_std, [8000; 8000], 1e-9);
end

function runs_the_papers_algorithm()
    [m, nodes] = close_pair();
    paper = {m, [2 1], 'Algorithm', 'Decimated', 'Decimation', 31};
    guess = {'Pruning', {'prefilter', 'initial'}, 'Initial', nodes * exp(1e-3i)};
    [z, ~, info] = dh_solve(paper{:}, guess{:});
    assert_close(z, nodes, 1e-6);
    assert_close(info.decimation, 31, 0);
    [z, ~, ~] = dh_solve(paper{:}, 'Pruning', 'exhaustive');
    assert_close(z, nodes, 1e-6);
    assert_refused('dh:noCandidate', ' ', @dh_solve, paper{:}, guess{:}, 'InitialRadius', 1e-6);
end

function fits_the_complex_model_to_a_real_array_on_request()
    [z, a, ~] = dh_solve(2 * cos(0.3 * (0:99)), [1 1], 'Real', false);
    assert_close(z, exp([-0.3i; 0.3i]), 1e-10);
    assert_close(cell2mat(a), [1; 1], 1e-8);
end

function warns_unless_info_is_asked_for()
    state = warning('error', 'dh:misfit');
    restore = onCleanup(@() warning(state));
    doubtful = {close_pair(), [2 1], 'NoiseBound', 1e-12};
    assert_refused('dh:misfit', 'residual', @() numel(dh_solve(doubtful{:})));
    [~, ~, info] = dh_solve(doubtful{:});
    assert(isequal(info.warnings, {'dh:misfit'}));
end
