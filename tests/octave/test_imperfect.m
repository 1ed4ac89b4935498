function tests = test_imperfect()
    % TEST_IMPERFECT  Gaps, weights, outliers and counts.
    tests = localfunctions();
end

function a_gap_is_a_nan_or_a_weight_of_zero()
    [x, k] = noisy_pair();
    present = k < 200 | k > 300;
    x(~present) = NaN;
    assert_refused('dh:notFinite', 'index 201 is NaN: if it is missing, pass ''OmitNaN'', true', @dh_solve, x);
    omitted = info_of(x, 'OmitNaN', true);
    assert_pair(omitted);
    assert(~isempty(strfind(evalc('dh_solve(x, ''OmitNaN'', true)'), '101 of 600 samples missing')));
    x(~present) = Inf;
    for weights = {present, 7 * present.', sparse(present), uint8(present)}
        info = info_of(x, 'Weights', weights{1});
        assert_close(info.frequency, omitted.frequency, 1e-12);
        assert_close(info.weights, double(full(weights{1}(:))), 0);
    end
end

function weights_quieten_the_noisy_half()
    [x, k] = noisy_pair();
    noisy = mod(k, 2) == 1;
    x = x + noisy .* randn(600, 1);
    info = info_of(x, [1 1], 'Weights', 1 ./ (1e-4 + noisy), 'Band', [0 0.2]);
    assert_pair(info);
end

function columns_have_their_own_weights_or_share_them()
    [x, k] = noisy_pair();
    weights = [k < 500, k > 50];
    own = info_of([x, x], [1 1], 'Weights', weights);
    shared = info_of([x, x], [1 1], 'Weights', weights(:, 2));
    for r = 1:2
        assert(isequaln(own(r), info_of(x, [1 1], 'Weights', weights(:, r))) && isequaln(shared(r), own(2)));
    end
end

function bad_weights_are_refused()
    [x, k] = noisy_pair();
    for value = [-1, NaN, Inf]
        assert_refused('dh:invalidOption', 'weight at index 600', @dh_solve, x, 'Weights', [k(2:end); value]);
    end
    for weights = {1, k(2:end), [k, k], ones(300, 2)}
        assert_refused('dh:invalidOption', 'each of their 600 rows', @dh_solve, x, 'Weights', weights{1});
    end
    assert_refused('dh:invalidOption', 'size of the samples', @dh_solve, [x, x], 'Weights', [k, k].');
    assert_refused('dh:invalidArgument', 'real', @dh_solve, x, 'Weights', 1i * k);
    assert_refused('dh:invalidArgument', 'numeric', @dh_solve, x, 'Weights', 'even');
    assert_refused('dh:tooFewSamples', 'only 3 of 600', @dh_solve, x, [1 1], 'Weights', k < 3);
end

function outliers_are_set_aside_and_listed()
    x = noisy_pair();
    spikes = [1; 77; 600];
    x(spikes) = [5; -1e6; 3];
    info = info_of(x.', 'Noise', 'outliers');
    assert_pair(info);
    assert_close(info.outliers, spikes, 0);
    assert(~isempty(strfind(evalc('dh_solve(x, ''Noise'', ''outliers'')'), '3 outliers set aside: x(1) x(77) x(600)')));
    assert_close(info_of(noisy_pair()).outliers, zeros(0, 1), 0);
end

function counts_give_a_lifetime()
    rng(3);
    t = (0:399).' / 10;
    counts = randp(300 * exp(-t / 5));
    info = info_of(uint16(counts), 'Noise', 'counts', 'DecaysOnly', true, 'Times', t);
    assert_close([info.frequency, info.decay_rate], [0, 0.2], [0, 4 * info.decay_rate_std]);
    % The bound for n events of an exponential law is its rate over sqrt(n).
    assert_close(info.decay_rate_std, 0.2 / sqrt(sum(counts)), 0.1 * info.decay_rate_std);
    assert_refused('dh:invalidArgument', 'count at index 401', @dh_solve, [counts; -1], 'Noise', 'counts');
    assert_refused('dh:unsupportedOption', 'complex', @dh_solve, 1i * counts, 'Noise', 'counts');
end

function the_papers_algorithms_refuse_these_options()
    m = close_pair();
    for option = {'Weights', ones(200, 1); 'OmitNaN', true; 'Noise', 'outliers'; 'DecaysOnly', true
                  'MaxMultiplicity', 2}.'
        assert_refused('dh:unsupportedOption', 'algorithm ''decimated'' cannot', @dh_solve, m, [2 1], option{:}, ...
                       'Algorithm', 'decimated');
    end
    assert_refused('dh:unsupportedOption', 'channels', @dh_solve, [m, m], 1, 'Channels', true, 'Algorithm', 'esprit');
    assert_refused('dh:unsupportedOption', '''Times'' has gaps', @dh_solve, m, 1, 'Times', [0, 2:200], ...
                   'Algorithm', 'prony');
end
