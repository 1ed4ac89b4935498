function tests = test_plot_close_up()
    % TEST_PLOT_CLOSE_UP  What the second panel of dh_plot chooses to show.
    tests = localfunctions();
end

function an_offset_and_a_decay_do_not_draw_it_from_a_pair()
    [x, k] = noisy_pair();
    x = x + 2 + 3 * exp(-0.02 * k);
    [z, a, info] = dh_solve(x, 'Damped', true, 'Trend', 0);
    assert(nnz(info.frequency == 0) == 2);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    assert_close(get(panels(2), 'XLim'), [0.105, 0.117], 1e-4);
end

function a_closer_pair_that_barely_shows_is_passed_over()
    [~, k] = noisy_pair();
    x = cos(2 * pi * k * [0.11, 0.12, 0.3, 0.304]) * [1; 1; 0.004; 0.004] + 0.01 * randn(600, 1);
    [z, a, info] = dh_solve(x, [1 1 1 1]);
    assert_close(info.frequency(3:4), [0.3; 0.304], 1e-3);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    assert_close(get(panels(2), 'XLim'), [0.105, 0.125], 1e-4);
end

function a_doubtful_line_counts_unless_it_is_far_below_the_strongest()
    [~, k] = noisy_pair();
    restore = hidden_figure();
    for weak = {0.1, [0.295, 0.309]; 0.001, [0.105, 0.125]}.'
        x = cos(2 * pi * k * [0.11, 0.12, 0.3, 0.304]) * [1; 1; weak{1}; weak{1}] + 1e-5 * randn(600, 1);
        [z, a, info] = dh_solve(x, [1 1 1 1]);
        info.node_warnings(3:4) = {{'dh:misfit'}};
        panels = dh_plot(x, z, a, info);
        assert_close(get(panels(2), 'XLim'), weak{2}, 1e-4);
    end
end

function with_no_close_pair_it_shows_the_strongest_line()
    [~, k] = noisy_pair();
    x = cos(2 * pi * k * [0.1, 0.2, 0.4]) * [1; 2; 5] + 0.01 * randn(600, 1);
    [z, a, info] = dh_solve(x);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    assert_close(get(panels(2), 'XLim'), [0.395, 0.405], 1e-4);
end

function a_known_line_counts_beside_a_sought_one_but_not_beside_another()
    [~, k] = noisy_pair();
    x = cos(2 * pi * k * [0.11, 0.12, 0.3, 0.302]) * ones(4, 1) + 0.01 * randn(600, 1);
    [z, a, info] = dh_solve(x, 'KnownFrequencies', [0.12, 0.3, 0.302]);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    assert_close(get(panels(2), 'XLim'), [0.105, 0.125], 1e-4);
end

function pure_decays_are_drawn_against_time_on_a_logarithmic_scale()
    [~, k] = noisy_pair();
    truth = 50 * exp(-0.05 * k) + 8 * exp(-0.01 * k) + 0.5;
    x = truth + 0.01 * randn(600, 1);
    x(100) = NaN;
    [z, a, info] = dh_solve(x, 'DecaysOnly', true, 'Trend', 0, 'OmitNaN', true, 'SampleRate', 100);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    drawn = @(tag, data) reshape(get(findobj(panels(2), 'Tag', tag), data), [], 1);
    assert(strcmp(get(panels(2), 'YScale'), 'log'));
    assert_close(drawn('fit', 'XData'), k / 100, 1e-12);
    assert_close(drawn('fit', 'YData'), truth, 0.02);
    assert(isequaln(drawn('record', 'YData'), x));
    terms = reshape(drawn('terms', 'YData'), [], 3);
    assert_close(sort(terms(1, :)), [0.5, 8, 50], 0.05);
    rates = regexp(get(get(panels(2), 'Title'), 'String'), '[\d.]+(?= \\pm)', 'match');
    assert_close(str2double(rates), [1, 5], 0.01);
end

function of_several_channels_the_clearest_decay_is_drawn()
    [~, k] = noisy_pair();
    x = exp(-0.02 * k) * [100, -1] + randn(600, 2) .* [10, 0.001];
    [z, a, info] = dh_solve(x, 'DecaysOnly', true, 'Channels', true);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    fit = get(findobj(panels(2), 'Tag', 'fit'), 'YData');
    assert_close(fit(1), 1, 0.01);
    assert(strcmp(get(get(panels(2), 'YLabel'), 'String'), 'magnitude in channel 2'));
end
