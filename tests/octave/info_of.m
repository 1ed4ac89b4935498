function info = info_of(varargin)
    % INFO_OF  The third output of dh_solve.
    [~, ~, info] = dh_solve(varargin{:});
end
