function draw_key(panel, curves, names)
    % The names of curves in their colours, along the top of a panel of dh_plot. LEGEND would cover more, and Octave's
    % gnuplot draws only one in a figure.
    in_a_row = 4;
    for first = 1:in_a_row:numel(curves)
        row = first:min(first + in_a_row - 1, numel(curves));
        widths = cellfun(@numel, names(row)) + 3;
        middles = 0.5 + (cumsum(widths) - widths / 2 - sum(widths) / 2) / max(sum(widths), 40);
        for place = 1:numel(row)
            text(middles(place), 0.98 - 0.08 * (first - 1) / in_a_row, names{row(place)}, 'Parent', panel, ...
                 'Units', 'normalized', 'FontSize', 8, 'Color', get(curves(row(place)), 'Color'), ...
                 'HorizontalAlignment', 'center', 'VerticalAlignment', 'top');
        end
    end
end
