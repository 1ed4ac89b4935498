function tests = test_plot_limit()
    % TEST_PLOT_LIMIT  The curve that dh_plot draws is the detection limit of the answer.
    tests = localfunctions();
end

function both_spectra_have_the_limit_of_the_call_that_was_made()
    [x, k] = noisy_pair();
    rows = k < 200 | k > 250;
    spoilt = x;
    spoilt([20, 500]) = [NaN, 50];
    calls = {{x}
             {x + 0.1 * cos(2 * k), [1 1], 'SampleRate', 1000, 'Band', [50, 200]}
             {x + 1, struct('FalseAlarm', 0.01, 'Trend', 0, 'MaxLines', 1), 'Damped', true}
             {x(rows), 'Times', 7 + k(rows) / 10, 'KnownFrequencies', 3}
             {spoilt, 'Weights', 1 + k / 600, 'OmitNaN', true, 'Noise', 'outliers'}
             {x, 'Real', false}
             {randn(200, 1)}};
    restore = hidden_figure();
    for index = 1:numel(calls)
        inputs = calls{index};
        [z, a, info] = dh_solve(inputs{:});
        panels = dh_plot(inputs{1}, z, a, info);
        for panel = panels(1:2).'
            [probes, drawn] = drawn_limit(panel);
            assert(numel(probes) > 30, 'call %d has only %d points', index, numel(probes));
            assert_close(drawn, 20 * log10(info_of(inputs{:}, 'Probe', probes).detection_limit), 1e-6);
            heights = get(panel, 'YLim');
            assert(median(drawn) > heights(1) && median(drawn) < heights(2));
        end
    end
end

function a_column_of_a_matrix_has_its_own()
    x = noisy_pair() .* [1, 10];
    weights = [ones(600, 1), linspace(1, 2, 600).'];
    [z, a, info] = dh_solve(x, 'Weights', weights);
    restore = hidden_figure();
    panels = dh_plot(x(:, 2), z(:, 2), a(:, 2), info(2));
    [probes, drawn] = drawn_limit(panels(1));
    probed = info_of(x, 'Weights', weights, 'Probe', probes);
    assert_close(drawn, 20 * log10(probed(2).detection_limit), 1e-6);
end

function channels_have_one_limit_in_units_of_their_noise()
    x = [three_channels(), ones(600, 1)];
    [z, a, info] = dh_solve(x, 'Channels', true);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    [probes, drawn] = drawn_limit(panels(1));
    limits = info_of(x, 'Channels', true, 'Probe', probes).detection_limit;
    over_noise = limits(:, 1:3) ./ (0.01 * [1, 1e3, 1e-3]);
    assert_close(drawn, 20 * log10(max(over_noise, [], 2) / sqrt(3)), 1);
end

function it_rises_toward_a_weak_line_but_not_past_it()
    [~, k] = noisy_pair();
    x = 100 * cos(0.5 * k) + 0.1 * cos(2 * pi * 0.3 * k) + 0.01 * randn(600, 1);
    [z, a, info] = dh_solve(x);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    [probes, drawn] = drawn_limit(panels(1));
    assert_close(max(drawn(abs(probes - 0.3) < 0.01)), -23.5, 3.6);
end

function there_is_none_for_another_algorithm_or_other_samples()
    x = noisy_pair();
    restore = hidden_figure();
    [z, a, info] = dh_solve(x, [1 1], 'Algorithm', 'esprit');
    assert(isempty(findobj(dh_plot(x, z, a, info), 'Tag', 'limit')));
    [z, a, info] = dh_solve(x, [1 1]);
    assert(numel(findobj(dh_plot(x, z, a, info), 'Tag', 'limit')) == 2);
    assert(isempty(findobj(dh_plot(2 * x, z, a, info), 'Tag', 'limit')));
    assert(isempty(findobj(dh_plot([NaN; x(2:end)], z, a, info), 'Tag', 'limit')));
    saved_by_older = rmfield(info, {'request', 'resolution', 'impurity', 'detection_limit'});
    assert(isempty(findobj(dh_plot(x, z, a, saved_by_older), 'Tag', 'limit')));
end
