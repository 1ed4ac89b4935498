function tests = test_times()
    % TEST_TIMES  The grid behind 'Times', and the rows that are absent from it.
    tests = localfunctions();
end

function even_times_are_a_sample_rate()
    [x, k] = noisy_pair();
    for rate = [1000, 44100, 1 / 3600, 30]
        info = info_of(x, 'Times', (5 + k / rate).');
        assert_close(info.times, 5 + k / rate, 1e-9);
        info.times = [];
        assert(isequaln(info, info_of(x, 'SampleRate', rate)));
    end
end

function absent_rows_are_gaps_and_the_first_row_is_the_start()
    [x, k] = noisy_pair();
    for present = [k < 200 | k > 400, k == 0 | rand(600, 1) > 0.6, ismember(mod(k, 5), [0, 2])]
        last = find(present, 1, 'last');
        [z, a, info] = dh_solve(x(present), [1 1], 'Times', int32(k(present) - 40));
        [z_full, a_full, ~] = dh_solve(x(1:last), [1 1], 'Weights', present(1:last));
        assert(isequal({z, a, info.times}, {z_full, a_full, k(present) - 40}));
    end
end

function printed_times_give_the_grid_they_were_rounded_from()
    rng(4);
    k = (0:3999).';
    k = k((k < 1000 | k > 3000) & (k == 0 | rand(4000, 1) > 0.2));
    printed = @(format, t) sscanf(sprintf([format, ' '], t), '%f');
    cases = {30, printed('%.3f', k / 30)
             30, printed('%.2f', 17 + k / 30)
             30, floor(1000 * k / 30) / 1000
             30, printed('%.3f', 1.7e9 + k / 30)
             30, printed('%.5g', k / 30)
             30, single(3e4 + k / 30)
             256, printed('%.3f', k / 256)
             360, printed('%.3f', k / 360)
             360, printed('%.1f', k / 3) / 120
             24, printed('%.4f', 2459000.5 + k / 24)
             1e-7, int64(1.7e18) + int64(1e7 * k)};
    for index = 1:size(cases, 1)
        [rate, times] = cases{index, :};
        info = info_of(cos(0.3 * k), 1, 'Times', times);
        assert_close(info.sample_rate, rate, 1e-15 * rate);
        assert_close(round((info.times - info.times(1)) * rate), k, 0);
    end
end

function a_rate_that_is_not_round_is_kept()
    k = (0:599).';
    assert_close(info_of(cos(0.3 * k), 1, 'Times', k / 29.9937).sample_rate, 29.9937, 1e-12);
    assert_close(info_of(cos(0.3 * k), 1, 'Times', round(1e3 * k / 29.9937) / 1e3).sample_rate, 29.9937, 1e-4);
end

function frequencies_and_indices_are_the_callers()
    [x, k] = noisy_pair();
    rows = k < 100 | k > 150;
    [x, options] = deal(x(rows), {'Times', k(rows) / 100, 'Weights', 2 + 0 * k(rows)});
    spoiled = x;
    spoiled(300) = 9;
    info = info_of([x, spoiled], options{:}, 'Noise', 'outliers', 'Band', [5 50]);
    arrayfun(@assert_pair, info);
    assert(isempty(info(1).outliers) && isequal(info(2).outliers, 300) && isequal(info(2).weights, options{4}));
    assert_close(info_of([x, spoiled], options{:}, 'Noise', 'outliers', 'Channels', true).outliers, numel(x) + 300, 0);
    spoiled(300) = NaN;
    assert_refused('dh:notFinite', 'sample at index 300 ', @dh_solve, spoiled, options{:});
    assert_refused('dh:invalidOption', 'weight at index 300 ', @dh_solve, x, options{:}, 'Weights', abs(spoiled));
    assert_pair(info_of(spoiled, options{:}, 'OmitNaN', true));
end

function times_on_no_grid_are_refused()
    [x, k] = noisy_pair();
    uneven = {k + 0.1 * randn(600, 1), k + 0.1 * rand(600, 1), k.^1.1, sort(rand(600, 1)), ...
              5 * k + 2 * (k > 300), round(100 * (k + 0.2 * rand(600, 1))) / 100};
    for times = uneven
        message = message_of(@dh_solve, x, 'Times', times{1});
        assert(~isempty(strfind(message, '''Times'' lies on no even grid')), message);
    end
    assert_refused('dh:invalidOption', 'time at index 51 ', @dh_solve, x, 'Times', k + 0.3 * (k == 50));
end

function other_bad_times_are_refused()
    [x, k] = noisy_pair();
    solve = @(times, varargin) dh_solve(x, 'Times', times, varargin{:});
    assert_refused('dh:invalidOption', 'repeats 8, at index 9 and index 10', solve, k - (k == 9));
    assert_refused('dh:invalidOption', 'at index 2: sort', solve, -k);
    assert_refused('dh:notFinite', 'index 1 ', solve, log(k));
    assert_refused('dh:invalidOption', 'each of the 600 rows', solve, k(2:end));
    assert_refused('dh:invalidOption', 'both', solve, k, 'SampleRate', 1);
    assert_refused('dh:invalidArgument', 'real', solve, 1i * k);
    assert_refused('dh:invalidArgument', 'matrix', solve, [k, k]);
    assert_refused('dh:tooFewSamples', 'two', @dh_solve, 1, 'Times', 1);
    for last = [1e9, 2e9, 1e15, 1e300]
        assert_refused('dh:limitExceeded', 'before index 600', solve, [k(1:end - 1); last]);
    end
    assert_refused('dh:limitExceeded', 'range of doubles', solve, (k - 300) * 5e305);
    assert_refused('dh:limitExceeded', 'range of doubles', solve, k * 1e-320);
    assert_refused('dh:limitExceeded', '2000 columns', @dh_solve, ones(600, 2000), 'Times', [k(1:end - 1); 59e4]);
end
