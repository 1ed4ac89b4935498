function [sols, equations] = call_solver(command, varargin)
    % CALL_SOLVER  Run a command of the gateway, raise its warnings, and return its roots as a struct array.
    found = dh_gateway('0.2.0', command, varargin{:});
    taken = found.variables(ismember(found.variables, status_fields()));
    if ~isempty(taken)
        error('dh:invalidArgument', 'a variable cannot be called %s, which is a field of every root', taken{1});
    end
    fields = as_fields(found.variables);
    if numel(unique(fields)) < numel(fields)
        error('dh:invalidArgument', 'two variables would share a field, as x[1] and x_1_ do: rename one');
    end
    equations = found.equations;
    status = [found.times, found.multiplicities, found.errors, found.inverse_conditions, found.residuals].';
    sols = cell2struct([num2cell(status); num2cell(found.points)], [status_fields(); fields], 1).';
    if found.paths_failed > 0
        warning('dh:pathsFailed', ...
                '%d of %d homotopy paths failed, so roots may be missing, and multiple ones are in doubt', ...
                found.paths_failed, found.paths_tracked);
    end
    if found.paths_not_isolated > 0
        warning('dh:notIsolated', '%d of %d homotopy paths ended on a curve or surface of roots', ...
                found.paths_not_isolated, found.paths_tracked);
    end
end
