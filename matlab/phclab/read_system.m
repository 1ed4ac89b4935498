function equations = read_system(file)
    % READ_SYSTEM  Read a system from a file in PHCpack's format.
    %
    %   S = READ_SYSTEM(FILE) returns a column cell with a string for each equation.
    %   The file has the number of equations on its first line, and then equations that
    %   each end in a semicolon and may break anywhere, even inside a number. Text after
    %   the last is ignored. Line endings, blank lines and a byte-order mark make no
    %   difference.
    %
    %   Example:
    %     file = tempname();
    %     write_system(file, {'x^2 + y^2 - 5'; 'x*y - 2'});
    %     disp(numel(solve_system(read_system(file))))
    %     delete(file);
    %
    %   See also WRITE_SYSTEM, SOLVE_SYSTEM.

    require_inputs(nargin, 1, 'S = read_system(file)');
    handle = open_file(file, 'r');
    text = decode(fread(handle, Inf, 'uint8').');
    fclose(handle);
    file = char(file);

    % A second number on the first line is that of the variables.
    [count, last] = regexp(text, '^\s*(\d+)(?:[ \t]+\d+)?[ \t]*[;\r\n]', 'tokens', 'end', 'once');
    if isempty(count) || str2double(count{1}) == 0
        error('dh:file', '%s must begin with a line that holds the number of equations, not with "%s"', file, ...
              regexp(text, '\S[^\r\n]{0,39}', 'match', 'once'));
    end
    count = str2double(count{1});
    ends = [last, last + find(text(last + 1:end) == ';', min(count, numel(text)))];
    if numel(ends) <= count
        error('dh:file', '%s should hold %d equations that each end in a semicolon, but has %d', ...
              file, count, numel(ends) - 1);
    end
    equations = arrayfun(@(k) text(ends(k) + 1:ends(k + 1) - 1), (1:count)', 'UniformOutput', false);
    equations = strtrim(regexprep(equations, {'[\r\n]', '\s+'}, {'', ' '}));
end

function text = decode(bytes)
    % Polynomials are ASCII, so all else becomes a question mark, which the solver refuses with its position.
    % UTF-16 shows in its mark, or in a zero beside the first character.
    codes = bytes;
    if numel(bytes) >= 2
        pairs = reshape(bytes(1:end - mod(end, 2)), 2, []);
        if isequal(bytes(1:2), [255, 254]) || bytes(2) == 0
            codes = [1, 256] * pairs;
        elseif isequal(bytes(1:2), [254, 255]) || bytes(1) == 0
            codes = [256, 1] * pairs;
        end
    end
    codes(codes == 65279) = ' ';
    codes(codes > 255 | codes == 0) = '?';
    text = char(codes);
    % UTF-8's byte-order mark, and no-break spaces.
    for blank = {[239, 187, 191], [194, 160], 160}
        text = strrep(text, char(blank{1}), ' ');
    end
    text(text > 126) = '?';
end
