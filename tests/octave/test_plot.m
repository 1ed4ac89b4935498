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
    [across, up] = deal(reshape(get(curves(3), 'XData'), [], 3), reshape(get(curves(3), 'YData'), [], 3));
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

function refuses_what_is_not_one_fit()
    x = [close_pair(), NaN(200, 1)];
    [z, a, info] = dh_solve(x, [2 1]);
    assert_refused('dh:usage', 'dh_plot(x, z, a, info)', @dh_plot, x);
    assert_refused('dh:invalidArgument', 'three outputs', @dh_plot, x, z, info, a);
    assert_refused('dh:invalidArgument', 'x(:, r)', @dh_plot, x, z, a, info);
    assert_refused('dh:invalidArgument', 'each of the 2', @dh_plot, x(:, 1), z(1), a(1), info(1));
    assert_refused('dh:notFinite', 'refused', @dh_plot, x(:, 2), z(:, 2), a(:, 2), info(2));
end
