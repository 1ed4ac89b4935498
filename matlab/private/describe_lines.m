function describe_lines(panel, info, chosen)
    % Writes the frequencies of one or two lines above a panel of dh_plot, and their other figures along its top.
    if isempty(chosen)
        title(panel, 'No lines');
        return
    end
    each = @(words) strjoin(arrayfun(words, chosen.', 'UniformOutput', false), '  and  ');
    estimate = @(field, j) with_error(info.(field)(j), info.([field, '_std'])(j));
    title(panel, each(@(j) [estimate('frequency', j), repmat(' ?', 1, ~isempty(info.node_warnings{j}))]));
    notes = {['amplitude ', each(@(j) estimate('amplitude', j))]
             ['decay rate ', each(@(j) estimate('decay_rate', j))]
             ['quality ', each(@(j) sprintf('%.4g', info.quality(j)))]};
    decays = info.decay_rate(chosen) ~= 0;
    notes = notes([size(info.amplitude, 2) == 1, any(decays), any(decays & info.frequency(chosen) ~= 0)]);
    for row = 1:numel(notes)
        text(0.5, 1.05 - 0.07 * row, notes{row}, 'Parent', panel, 'Units', 'normalized', 'FontSize', 7, ...
             'HorizontalAlignment', 'center', 'VerticalAlignment', 'top');
    end
end
