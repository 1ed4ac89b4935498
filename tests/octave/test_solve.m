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

function takes_options_as_a_struct()
    [m, nodes] = close_pair();
    pairs = {'SampleRate', 50, 'Algorithm', 'decimated', 'Pruning', {'prefilter', 'initial'}, 'Initial', nodes};
    options = cell2struct(pairs(2:2:end), pairs(1:2:end), 2);
    [~, ~, expected] = dh_solve(m, [2 1], pairs{:});
    [~, ~, info] = dh_solve(m, [2 1], options);
    assert(isequaln(info, expected));
    [~, ~, info] = dh_solve(m, [2 1], 'Decimation', 31, options, struct(), 'SampleRate', 7);
    assert_close([info.decimation, info.sample_rate], [31, 7], 0);
    [~, ~, info] = dh_solve(m, struct('samplerate', 7, 'Band', []));
    assert_close(info.frequency, 7 * angle(nodes([2; 1])) / (2 * pi), 1e-7);
    [~, decimated] = dh_condition_numbers(nodes, [1 1], 200, struct('Decimation', 3));
    assert_close(decimated.decimation, 3, 0);
end

function zero_imaginary_parts_mean_the_same_in_every_host()
    assert(isreal(dh_synthesize([0.9, -0.8], [1, 2], 50)));
    x = 2 * cos(0.3 * (0:99));
    for real_model = [true, false]
        [~, ~, expected] = dh_solve(x, 'Real', real_model);
        [~, ~, info] = dh_solve(complex(x), 'Real', real_model, 'SampleRate', complex(1));
        assert(isequaln(info, expected) && numel(info.frequency) == 2 - real_model);
    end
    [~, ~, info] = dh_solve(complex(x));
    assert(~info.real);
end
