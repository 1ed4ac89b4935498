function probes = place_probes(info, record, whole, near)
    % The frequencies at which dh_plot draws the detection limit, ascending: evenly across the WHOLE spectrum and the
    % NEAR range of its close-up, and ever closer toward each line, where the limit rises steeply.
    across_a_panel = 300;  % About one for each pixel.
    offsets_in_bins = 2.^(-7:0.5:2);  % Steps of 6 dB beside a plain line, out to where the limit is level.
    most_limits = 2^20;  % The library gives no more.
    most_passed = 2^28;  % With weights each probe passes over the samples. So many take a few seconds.

    bin = info.sample_rate / numel(record.time);
    beside_lines = info.frequency + bin * [-offsets_in_bins, 0, offsets_in_bins];
    probes = unique([linspace(whole(1), whole(2), across_a_panel).'
                     linspace(near(1), near(2), across_a_panel).'
                     beside_lines(:)]);
    probes = probes(probes >= whole(1) & probes <= whole(2));

    most = floor(most_limits / size(record.weights, 2));
    if any(record.weights(:) ~= 1)
        most = min(most, max(floor(most_passed / numel(record.weights)), across_a_panel));
    end
    if numel(probes) > most
        probes = probes(round(linspace(1, numel(probes), most)));
    end
end
