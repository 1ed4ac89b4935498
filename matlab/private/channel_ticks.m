function ticks = channel_ticks(n_channels)
    % Whole numbers, and few enough to be read.
    step = ceil(n_channels / 10);
    ticks = step:step:n_channels;
end
