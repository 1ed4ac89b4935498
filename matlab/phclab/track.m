function sols = track(target, start, start_sols)
    % TRACK  Follow the roots of a start system to a target system.
    %
    %   SOLS = TRACK(TARGET, START, START_SOLS) follows the homotopy
    %
    %       t * TARGET + (1 - t) * gamma * START,    t from 0 to 1,
    %
    %   with a fixed complex gamma. The systems and the roots are as for SOLVE_SYSTEM;
    %   START_SOLS are simple roots of START. SOLS(k) is the end of the path from
    %   START_SOLS(k). An end that is no isolated root has multiplicity 0; if its path
    %   diverged or failed, its time is also below 1.
    %
    %   Example:
    %     start = {'x^2 - 1'; 'y^2 - 1'};
    %     sols = track({'x^2 + y^2 - 5'; 'x*y - 2'}, start, solve_system(start));
    %     disp(real([sols.x; sols.y]))
    %
    %   See also SOLVE_SYSTEM, MIXED_VOLUME, REFINE_SOLS.

    require_inputs(nargin, 3, 'sols = track(target, start, start_sols)');
    [target, start] = deal(as_equations(target), as_equations(start));
    [variables, points] = as_points(start_sols, [target; start]);
    sols = call_solver('system_track', target, variables, points, start);
end
