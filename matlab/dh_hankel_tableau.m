function varargout = dh_hankel_tableau(varargin)
    % DH_HANKEL_TABLEAU  The paper's Hankel system, written out for PHCLab.
    %
    %   T = DH_HANKEL_TABLEAU(M, D) is the system that DH_HANKEL_SOLVE(M, D) solves, as
    %   PHCLab's SOLVE_SYSTEM takes it. Each row is a term: its coefficient, then the
    %   exponent of each unknown. A row of zeros ends each equation.
    %
    %   T = DH_HANKEL_TABLEAU(M, D, 'Decimation', P) sets the step between the samples.
    %
    %   Example:
    %     disp(dh_hankel_tableau([3 5 7], 2))    % 3*u^2 - 10*u + 7
    %
    %   See also DH_HANKEL_SOLVE.

    [varargout{1:max(nargout, 1)}] = dh_gateway('0.2.0', 'hankel_tableau', varargin{:});
end
