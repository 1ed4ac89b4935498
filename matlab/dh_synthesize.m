function varargout = dh_synthesize(varargin)
    % DH_SYNTHESIZE  The samples of a model.
    %
    %   M = DH_SYNTHESIZE(Z, A, N) returns the column
    %
    %       M(k+1) = sum_j Z(j)^k * (A{j}(1) + A{j}(2)*k + A{j}(3)*k^2 + ...)
    %
    %   for k = 0 .. N-1. A is a cell with a vector for each node, as DH_SOLVE returns
    %   it, or a plain vector with one coefficient for each. The nodes may lie off the
    %   unit circle. Rounding errors do not grow along the record.
    %
    %   Example:
    %     m = dh_synthesize([exp(0.5i), 0.99], {[1, 0.01], 2}, 100);
    %     disp(m(1:3))
    %
    %   See also DH_SOLVE, DH_CONDITION_NUMBERS.

    [varargout{1:max(nargout, 1)}] = dh_gateway('0.2.0', 'synthesize', varargin{:});
end
