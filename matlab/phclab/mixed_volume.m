function [volume, start, start_sols] = mixed_volume(system, with_start, stable)
    % MIXED_VOLUME  The root count of a sparse system, and a start system with that many roots.
    %
    %   VOL = MIXED_VOLUME(S) is the stable mixed volume of S, which bounds the number
    %   of its isolated roots, whatever its coefficients. S is as for SOLVE_SYSTEM.
    %
    %   [VOL, START, START_SOLS] = MIXED_VOLUME(S, 1) also returns, for TRACK, a cell of
    %   strings with the monomials of S and random coefficients, and its simple roots.
    %   They are the same on every run. With 0 in place of 1, both are empty.
    %
    %   MIXED_VOLUME(S, WITH_START, 0) leaves out the roots that have a zero coordinate.
    %   Only those can be multiple, and the warning dh:multipleStarts then says so.
    %
    %   Example:
    %     S = {'x^3*y + x*y^2 + 1'; 'x^4 + x*y + 1'};
    %     [vol, start, start_sols] = mixed_volume(S, 1);
    %     disp([vol, numel(track(S, start, start_sols))])
    %
    %   See also TRACK, SOLVE_SYSTEM.

    require_inputs(nargin, 1, '[vol, start, sols] = mixed_volume(S, with_start, stable)');
    with_start = nargin >= 2 && as_flag(with_start, 'with_start');
    stable = nargin < 3 || as_flag(stable, 'stable');
    [equations, variables] = as_equations(system);
    volume = dh_gateway('0.2.0', 'system_mixed_volume', equations, variables, stable);
    [start, start_sols] = deal(cell(0, 1), struct([]));
    if with_start && nargout > 1
        [start_sols, start] = call_solver('system_random_start', equations, variables, stable);
        is_simple = [start_sols.multiplicity] == 1;
        if ~all(is_simple)
            warning('dh:multipleStarts', ['multiple roots with a zero coordinate start no path: %d of the start ', ...
                                          'system are left out, which solve_system would find'], sum(~is_simple));
            start_sols = reshape(start_sols(is_simple), 1, []);
        end
    end
end

function flag = as_flag(value, name)
    if ~(isnumeric(value) || islogical(value)) || ~isscalar(value) || (value ~= 0 && value ~= 1)
        error('dh:invalidArgument', '%s must be 0 or 1', name);
    end
    flag = full(value == 1);
end
