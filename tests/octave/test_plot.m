function tests = test_plot()
    % TEST_PLOT  What dh_plot draws, read back from the figure.
    tests = localfunctions();
end

function shows_the_lines_with_their_errors_and_the_residual()
    [t, noise] = one_second();
    x = 10 * cos(2 * pi * 50 * t) + cos(2 * pi * 50.3 * t) + 100 * cos(2 * pi * 200 * t) + 1e3 * noise;
    [z, a, info] = dh_solve(x, [1 1 1], 'SampleRate', 1000);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    curves = flipud(findobj(panels(1), 'Type', 'line'));
    assert_close(max(get(curves(1), 'YData')), 40, 0.1);
    stems = findobj(panels(1), 'Tag', 'lines');
    [across, up] = deal(reshape(get(stems, 'XData'), [], 3), reshape(get(stems, 'YData'), [], 3));
    assert_close([min(across); max(across)].', info.frequency + info.frequency_std * [-1, 1], 1e-12);
    assert_close(up(2, :), [20, 0, 40], 0.1);
    assert_close(get(panels(2), 'XLim'), [47, 53.3], 0.01);
    assert_close(reshape(get(findobj(panels(3), 'Type', 'line'), 'YData'), [], 1), 1e3 * noise, 3e-4);
end

function draws_any_column_of_a_matrix()
    randn('state', 1);
    x = [close_pair(), exp(1i * (0:199).'), randn(200, 2) * [1; 1i], zeros(200, 1)];
    [z, a, info] = dh_solve(x);
    restore = hidden_figure();
    headings = {'^0\.07957\d* \\pm .* and  0\.08116', '^0\.15915[^a]*$', 'No lines', 'No lines'};
    for r = 1:4
        panels = dh_plot(x(:, r), z(:, r), a(:, r), info(r));
        assert(~isempty(regexp(get(get(panels(2), 'Title'), 'String'), headings{r}, 'once')));
        assert_close(get(panels(1), 'XLim'), [-0.5, 0.5], 0);
    end
end

function gaps_stay_gaps_and_outliers_are_marked()
    [x, k] = noisy_pair();
    x([20, 500]) = [NaN, 1e6];
    [rows, hidden] = deal(k < 200 | k > 250, k == 21 | k == 400);
    options = {'Times', 7 + k(rows) / 10, 'OmitNaN', true, 'Weights', ~hidden(rows), 'Noise', 'outliers'};
    [z, a, info] = dh_solve(x(rows), options{:});
    restore = hidden_figure();
    panels = dh_plot(x(rows), z, a, info);
    trace = findobj(panels(3), 'Type', 'line', 'LineStyle', '-');
    assert_close(reshape(get(trace, 'XData'), [], 1), 7 + k / 10, 1e-12);
    assert(isequal(isnan(reshape(get(trace, 'YData'), [], 1)), ~rows | hidden | k == 19 | k == 499));
    assert_close(get(findobj(panels(3), 'Marker', '.'), 'XData'), 9, 1e-12);
    cross = findobj(panels(3), 'Marker', 'x');
    assert_close(get(cross, 'XData'), 56.9, 1e-12);
    assert(get(cross, 'YData') < max(get(panels(3), 'YLim')) && max(get(panels(3), 'YLim')) < 0.2);
    curves = flipud(findobj(panels(1), 'Type', 'line'));
    assert(abs(max(get(curves(1), 'YData'))) < 2 && max(get(curves(2), 'YData')) < -45);
    assert_refused('dh:invalidArgument', 'has 600 rows', @dh_plot, x, z, a, info);
end

function a_doubtful_line_is_dashed_and_a_damped_one_has_its_quality()
    [~, k] = noisy_pair();
    x = exp((-0.005 + 0.5i) * k) + 0.01 * randn(600, 2) * [1; 1i];
    [z, a, info] = dh_solve(x, [1 1], 'Damped', true);
    restore = hidden_figure();
    panels = dh_plot(x.', z.', a.', info);
    [~, invented] = max(info.frequency_std);
    for stems = {'--', invented; '-', 3 - invented}.'
        curves = findobj(panels(1), 'Type', 'line', 'LineStyle', stems{1});
        across = get(curves(1), 'XData');
        assert(numel(across) == 12 && across(1) == info.frequency(stems{2}));
    end
    notes = strjoin(get(findobj(panels(2), 'Type', 'text'), 'String').');
    assert(~isempty(regexp(notes, sprintf('quality .*%.4g', info.quality(3 - invented)), 'once')), notes);
end

function each_channel_has_its_amplitudes_and_its_residual()
    x = [three_channels(), ones(600, 1)];
    [z, a, info] = dh_solve(x, 'Channels', true);
    restore = hidden_figure();
    panels = dh_plot(x, z, a, info);
    drawn = cell2mat(get(findobj(panels(4), 'Marker', 'o'), 'YData'));
    assert(isequaln(drawn, [info.amplitude(:, 1:3), [NaN; NaN]]));
    traces = reshape([get(findobj(panels(3), 'Type', 'line'), 'YData'), NaN], [], 4);
    assert_close(mean(traces(1:600, 1:3)), 1:3, 0.02);
    assert_close(std(traces(1:600, 2:3)), std(traces(1:600, [1, 1])), 1e-3);
    assert(all(isnan(traces(:, 4))));
    assert_refused('dh:invalidArgument', 'each of the 4 channels', @dh_plot, x(:, 1), z, a, info);
    x = randn(200, 2);
    [z, a, info] = dh_solve(x, 'Channels', true);
    assert(isempty(z) && numel(dh_plot(x, z, a, info)) == 4);
end

function refuses_what_is_not_one_fit()
    x = [close_pair(), NaN(200, 1)];
    [z, a, info] = dh_solve(x, [2 1]);
    assert_refused('dh:usage', 'dh_plot(x, z, a, info)', @dh_plot, x);
    assert_refused('dh:invalidArgument', 'three outputs', @dh_plot, x, z, info, a);
    assert_refused('dh:invalidArgument', 'x(:, r)', @dh_plot, x, z, a, info);
    assert_refused('dh:invalidArgument', 'each of the 2', @dh_plot, x(:, 1), z(1), a(1), info(1));
    assert_refused('dh:notFinite', 'refused', @dh_plot, x(:, 2), z(:, 2), a(:, 2), info(2));
end
