function [x, amplitudes] = three_channels()
    % THREE_CHANNELS  The lines of noisy_pair in three units. The second channel is blind to the first line.
    rng(2);
    units = [1, 1e3, 1e-3];
    amplitudes = [1, 0, 2; 0.5, 1, 1] .* units;
    x = cos(2 * pi * (0:599).' * [0.11, 0.112]) * amplitudes + 0.01 * randn(600, 3) .* units;
end
