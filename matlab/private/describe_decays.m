function describe_decays(panel, info, decays)
    % Writes the rates of the pure decays above a panel of dh_plot, slowest first.
    most_named = 3;  % More would not fit across the panel.
    [~, order] = sort(info.decay_rate(decays));
    named = decays(order(1:min(most_named, end)));
    rate = @(j) [with_error(info.decay_rate(j), info.decay_rate_std(j)), ...
                 repmat(' ?', 1, ~isempty(info.node_warnings{j}))];
    rates = arrayfun(rate, named(:).', 'UniformOutput', false);
    if numel(decays) > most_named
        rates{end + 1} = 'more';
    end
    title(panel, ['decay rate ', strjoin(rates, '  and  ')]);
end
