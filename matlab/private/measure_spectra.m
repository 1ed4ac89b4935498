function spectra = measure_spectra(record, info, probes, limits)
    % What dh_plot draws against frequency, on one scale, at which a lone line peaks at its amplitude:
    %   frequency, amplitude    the spectra of the record and of the residual, as two columns
    %   bin, is_bin             the FFT's own spacing and points. Zeros pad the records, to give the peaks their shape
    %   heights                 of the lines
    %   probes, limit           the detection limit, from the LIMITS of each channel
    % Several channels give their rms, in units of each one's noise.
    [n, n_channels] = size(record.samples);
    padding = min(max(floor(2^22 / (n * n_channels)), 2), 32);
    count = padding * n;
    index = (0:count - 1).' - floor(count / 2);
    spectra.frequency = index * info.sample_rate / count;
    spectra.bin = info.sample_rate / n;
    spectra.is_bin = mod(index, padding) == 0;
    spectra.amplitude = zeros(count, 2);
    spectra.heights = zeros(size(info.frequency));
    spectra.probes = probes;
    spectra.limit = NaN(size(probes));
    live = find(any(record.weights, 1));
    for channel = live
        weights = record.weights(:, channel);
        parts = [record.samples(:, channel), record.residual(:, channel)] .* (weights / sum(weights));
        parts(weights == 0, :) = 0;
        unit = sqrt(numel(live)) * record.noise(channel)^(n_channels > 1);
        own = abs(fftshift(fft(parts, count, 1), 1)) * (1 + info.real);
        spectra.amplitude = hypot(spectra.amplitude, own / unit);
        spectra.heights = hypot(spectra.heights, record.heights(:, channel) / unit);
        % A line may lie wholly in the channel where it shows least.
        spectra.limit = max(spectra.limit, limits(:, channel) / unit);
    end
end
