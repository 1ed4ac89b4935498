function varargout = dh_separations(varargin)
    % DH_SEPARATIONS  The angle from each node to its nearest neighbour.
    %
    %   DELTA = DH_SEPARATIONS(Z) is a column of the paper's node separations, in radians,
    %   taken the short way round. min(DELTA) is its global separation, and N samples
    %   are near collision when N * min(DELTA) is well below 1. A lone node's is Inf.
    %
    %   Example:
    %     disp(dh_separations(exp(1i * [3.1, 0, -3.1])))
    %
    %   See also DH_CONDITION_NUMBERS.

    [varargout{1:max(nargout, 1)}] = dh_gateway('0.2.0', 'separations', varargin{:});
end
