function draw_close_pair()
    % DRAW_CLOSE_PAIR  Write the README's picture, close_pair.png, into this folder.
    %
    %   octave-cli --path matlab --path docs/figures --eval draw_close_pair
    randn('state', 1);
    t = (0:999).' / 1000;
    x = cos(2 * pi * 50 * t) + 0.7 * cos(2 * pi * 50.3 * t) + 0.03 * randn(size(t));
    dh_solve(x, 'SampleRate', 1000);
    [z, a, info] = dh_solve(x, 'SampleRate', 1000);
    picture = figure('Visible', 'off');
    dh_plot(x, z, a, info);
    print(picture, fullfile(fileparts(mfilename('fullpath')), 'close_pair.png'), '-dpngcairo', '-S900,520', '-F:10');
    close(picture);
end
