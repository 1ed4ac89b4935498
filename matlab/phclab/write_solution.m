function write_solution(file, sols)
    % WRITE_SOLUTION  Write roots to a file in PHCpack's format.
    %
    %   WRITE_SOLUTION(FILE, SOLS) writes roots as SOLVE_SYSTEM returns them, with all
    %   their digits. SOLS needs no fields other than the variables. A field such as
    %   x_1_ is written as x[1]. An existing file is replaced.
    %
    %   Example:
    %     file = tempname();
    %     write_solution(file, solve_system({'x^2 - 2'}));
    %     type(file)
    %     delete(file);
    %
    %   See also WRITE_SYSTEM, SOLVE_SYSTEM.

    require_inputs(nargin, 2, 'write_solution(file, sols)');
    [fields, points] = as_points(sols, {});
    if isempty(fields)
        error('dh:invalidArgument', 'roots must have a field for each variable, but have none');
    end
    points = reshape(points, numel(fields), []);
    bad = find(~all(isfinite(points), 1), 1);
    if ~isempty(bad)
        error('dh:notFinite', 'root %d is NaN or infinite: all must be finite', bad);
    end
    text = sprintf('THE SOLUTIONS :\n%d %d\n%s\n', numel(sols), numel(fields), repmat('=', 1, 75));
    if ~isempty(sols)
        names = cellfun(@subscripted, fields, 'UniformOutput', false);
        template = ['solution %d :\nt : % .16E  % .16E\nm : %d\nthe solution for t :\n', ...
                    sprintf(' %s : %% .16E  %% .16E\\n', names{:}), '== err : % .3E = rco : % .3E = res : % .3E ==\n'];
        parts = reshape([real(points(:)), imag(points(:))].', [], numel(sols));
        time = column(sols, 'time', 1);
        numbers = [1:numel(sols); real(time); imag(time); round(column(sols, 'multiplicity', 1)); parts
                   column(sols, 'err', 0); column(sols, 'rco', 0); column(sols, 'res', 0)];
        % PHCpack has no word for an unbounded error.
        numbers(~isfinite(numbers)) = 1e308;
        text = [text, sprintf(template, real(numbers))];
    end
    save_text(file, text);
end

function values = column(sols, field, default)
    values = repmat(default, 1, numel(sols));
    if isfield(sols, field)
        values = as_numbers({sols.(field)}, {field});
    end
end

function name = subscripted(field)
    name = field;
    parts = regexp(field, '^(.+?)_(\d+(?:_\d+)*)_$', 'tokens', 'once');
    if ~isempty(parts)
        name = sprintf('%s[%s]', parts{1}, strrep(parts{2}, '_', ','));
    end
end
