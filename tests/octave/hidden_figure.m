function restore = hidden_figure()
    % HIDDEN_FIGURE  Open a figure that needs no display. It closes when the result is cleared.
    state = warning('off', 'Octave:gnuplot-graphics');
    picture = figure('Visible', 'off');
    warning(state);
    restore = onCleanup(@() close(picture));
end
