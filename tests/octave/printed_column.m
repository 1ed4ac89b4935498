function cells = printed_column(heading, varargin)
    % PRINTED_COLUMN  The text under a heading of the table of dh_solve(varargin{:}), with a cell for each line.
    rows = strsplit(evalc('dh_solve(varargin{:})'), newline());
    first = strfind(rows{2}, heading);
    assert(isscalar(first), 'no %s in: %s', heading, rows{2});
    n_lines = sscanf(rows{1}, '%d', 1);
    table = char(rows(3:2 + n_lines));
    cells = strtrim(cellstr(table(:, first:first + numel(heading) - 1)));
end
