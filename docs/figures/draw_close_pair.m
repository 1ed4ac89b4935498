function draw_close_pair()
    % DRAW_CLOSE_PAIR  Write the README's picture, close_pair.png, into this folder.
    %
    %   octave-cli --path matlab --path docs/figures --eval draw_close_pair
    randn('state', 1);
    t = (0:999).' / 1000;
    x = cos(2 * pi * 50 * t) + 0.7 * cos(2 * pi * 50.4 * t) + 0.02 * randn(size(t));
    dh_solve(x, 'SampleRate', 1000);
    [z, a, info] = dh_solve(x, 'SampleRate', 1000);
    picture = figure('Visible', 'off', 'PaperUnits', 'inches', 'PaperPosition', [0, 0, 9, 5]);
    dh_plot(x, z, a, info);
    print(picture, fullfile(fileparts(mfilename('fullpath')), 'close_pair.png'), '-dpng', '-r110');
    close(picture);
end
