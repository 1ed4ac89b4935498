function tests = test_limits()
    % TEST_LIMITS  What an answer could have missed: detection limits and resolution.
    tests = localfunctions();
end

function a_line_above_the_limit_shows_and_one_well_below_does_not()
    [x, k] = noisy_pair();
    limit = info_of(x, 'SampleRate', 1000, 'Probe', 300).detection_limit;
    further = cos(2 * pi * 0.3 * k + 1);
    assert_close(info_of(x + 1.5 * limit * further).frequency, [0.11; 0.112; 0.3], 5e-4);
    assert_pair(info_of(x + 0.3 * limit * further));
end

function probes_leave_the_answer_alone()
    x = noisy_pair();
    plain = info_of(x);
    probed = info_of(x, 'Probe', 0:0.1:0.5);
    assert(isequal(size(plain.detection_limit), [0, 1]) && isequal(size(probed.detection_limit), [6, 1]));
    assert(isequal(rmfield(plain, 'detection_limit'), rmfield(probed, 'detection_limit')));
end

function the_limit_rises_toward_a_line_and_is_infinite_outside_the_band()
    x = noisy_pair();
    limits = info_of(x, 'Band', [0.05, 0.2], 'Probe', [0.16, 0.113, 0.1125, 0.1121, 0.3]).detection_limit;
    assert(all(diff(limits) > 0) && isfinite(limits(4)) && isinf(limits(5)));
    assert(isinf(info_of(x, 'KnownFrequencies', 0.3, 'Probe', 0.3).detection_limit));
end

function a_complex_record_has_limits_at_negative_frequencies()
    rng(5);
    x = exp(2i * pi * 0.2 * (0:299).') + 0.01 * randn(300, 2) * [1; 1i];
    limits = info_of(x, 'Probe', [0.2, -0.2, 0.8]).detection_limit;
    assert(limits(1) > 1 && limits(2) < 0.01);
    assert_close(limits(3), limits(2), 1e-9);
end

function resolution_is_where_the_limit_falls_to_half_the_line()
    [~, k] = noisy_pair();
    x = 2 * cos(2 * pi * 0.2 * k) + 0.01 * randn(600, 1);
    info = info_of(x, 'SampleRate', 1000, 'Trend', 0);
    assert(info.resolution(2) == 0);
    beside = info.frequency(1) + info.resolution(1) * [-1, 1];
    assert_close(info_of(x, 'SampleRate', 1000, 'Trend', 0, 'Probe', beside).detection_limit, [1; 1], 0.15);
end

function each_channel_has_a_column_in_its_own_units()
    x = [three_channels(), ones(600, 1)];
    limits = info_of(x, 'Channels', true, 'Probe', [0.2, 0.3]).detection_limit;
    assert_close(limits(:, 1:3) ./ [1, 1e3, 1e-3] / limits(1), ones(2, 3), 0.3);
    assert(all(isinf(limits(:, 4))));
    pages = info_of(cat(3, x, 4 * x), 'Channels', true, 'Probe', [0.2, 0.3]);
    assert_close(pages(2).detection_limit(:, 1:3) ./ limits(:, 1:3), 4 * ones(2, 3), 1e-6);
end

function each_record_has_its_own_and_a_refused_one_has_none()
    x = noisy_pair();
    info = info_of([x, NaN(600, 1), 8 * x], 'Probe', [0.2, 0.3]);
    alone = info_of(x, 'Probe', [0.2, 0.3]).detection_limit;
    assert(isequal(info(1).detection_limit, alone) && isequaln(info(2).detection_limit, [NaN; NaN]));
    assert_close(info(3).detection_limit, 8 * alone, 1e-6 * alone);
    assert(isempty(info(2).resolution) && isempty(info(2).impurity));
end

function times_set_the_units()
    [x, k] = noisy_pair();
    rows = k < 200 | k > 250;
    timed = info_of(x(rows), 'Times', 7 + k(rows) / 10, 'Probe', [2, 5]);
    weighted = info_of(x, 'Weights', rows, 'Probe', [0.2, 0.5]);
    assert_close(timed.detection_limit, weighted.detection_limit, 1e-6 * weighted.detection_limit);
    assert_close(timed.resolution, 10 * weighted.resolution, 1e-6 * timed.resolution);
end
