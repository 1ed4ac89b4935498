function close_up = choose_close_up(info, record, whole)
    % What the second panel of dh_plot shows, within the WHOLE range of frequencies:
    %   lines       the two closest significant lines, or the strongest if no two are close; or the pure decays
    %   range       the frequencies round them
    %   of_decays   true if nothing that matters oscillates, so that a spectrum would show little
    strength = vecnorm(record.heights ./ record.noise, 2, 2);
    significant = is_significant(info) & ~is_weak_extra(info, strength);
    oscillates = info.frequency ~= 0;
    decays = ~oscillates & info.decay_rate ~= 0;
    bin = info.sample_rate / numel(record.time);

    candidates = first_with_any([significant & oscillates, significant & decays, oscillates, decays, ...
                                 true(size(decays))]);
    close_up.of_decays = ~isempty(candidates) && all(decays(candidates));
    close_up.range = whole;
    if isempty(candidates)
        close_up.lines = [];
    elseif close_up.of_decays
        close_up.lines = find(decays);
    else
        close_up.lines = closest_pair(info, candidates, bin, whole);
        if isempty(close_up.lines)
            [~, strongest] = max(strength(candidates));
            close_up.lines = candidates(strongest);
        end
        close_up.range = range_round(info, close_up.lines, bin, whole);
    end
end

function significant = is_significant(info)
    % A sought line has a finite resolution once one of half its size would show too. A known line has none, and must
    % stand this many standard errors above zero, which is about as much.
    least_known = 10;
    is_faint = cellfun(@(names) any(strcmp(names, 'dh:faint')), info.node_warnings);
    significant = any(info.amplitude > least_known * info.amplitude_std, 2);
    if isfield(info, 'resolution')
        significant(~info.known) = isfinite(info.resolution(~info.known));
    end
    significant = significant & ~is_faint;
end

function extra = is_weak_extra(info, strength)
    % A doubtful line far below the strongest is mostly a drift, or the flaw of another. Measured lines depart from the
    % ideal by about this share.
    usual_flaw = 0.01;
    doubtful = ~cellfun(@isempty, info.node_warnings);
    is_trend = info.frequency == 0 & info.decay_rate == 0;
    extra = doubtful & strength < usual_flaw * max([strength(~is_trend); 0]);
end

function lines = first_with_any(sets)
    % The members of the first column that has any.
    lines = find(sets(:, find(any(sets, 1), 1)));
end

function pair = closest_pair(info, candidates, bin, whole)
    % Empty if no two are close. Two known lines are no finding, however close.
    widest_share = 0.1;  % Of the spectrum. Round a wider pair, a close-up would show no more than the first panel.
    widest_bins = 6;  % In a short record, lines this near still overlap.
    [sorted, order] = sort(info.frequency(candidates));
    lines = candidates(order);
    gaps = sorted(2:end) - sorted(1:end - 1);
    gaps(info.known(lines(2:end)) & info.known(lines(1:end - 1))) = Inf;
    [least, first] = min(gaps);
    pair = [];
    if least <= max(widest_share * diff(whole), widest_bins * bin)
        pair = lines([first; first + 1]);
    end
end

function range = range_round(info, lines, bin, whole)
    margin_in_widths = 3;  % The main lobe and two side lobes, or a damped line's fall by 15 dB.
    margin_in_gaps = 0.25;  % Keeps a wide pair off the panel's edges.
    width = max([bin; abs(info.decay_rate(lines)) / pi]);
    ends = info.frequency(lines([1, end]));
    margin = max(margin_in_widths * width, margin_in_gaps * diff(ends));
    range = [max(ends(1) - margin, whole(1)), min(ends(2) + margin, whole(2))];
end
