function set_phcpath(~)
    % SET_PHCPATH  Do nothing: these functions need no phc.
    %
    %   SET_PHCPATH(PATH) is accepted so that scripts written for PHCLab run unchanged.
    %
    %   Example:
    %     set_phcpath('/usr/bin/phc');
    %     disp(numel(solve_system({'x^2 - 1'})))
    %
    %   See also SOLVE_SYSTEM.
end
