function use_phclab()
    % USE_PHCLAB  Put PHCLab's calls on the path.
    addpath(fullfile(fileparts(which('dh_solve')), 'phclab'));
end
