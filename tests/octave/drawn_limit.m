function [probes, levels] = drawn_limit(panel)
    % DRAWN_LIMIT  The points of the detection limit in a panel of dh_plot, as columns.
    curve = findobj(panel, 'Tag', 'limit');
    assert(isscalar(curve), 'no limit is drawn');
    probes = reshape(get(curve, 'XData'), [], 1);
    levels = reshape(get(curve, 'YData'), [], 1);
    probes = probes(~isnan(levels));
    levels = levels(~isnan(levels));
end
