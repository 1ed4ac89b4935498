function numbers = as_numbers(values, fields)
    % AS_NUMBERS  A cell with a row for each field and a column for each root, as a matrix of doubles.
    [field, root] = find(~cellfun(@isnumeric, values) | cellfun('prodofsize', values) ~= 1, 1);
    if ~isempty(root)
        error('dh:invalidArgument', 'the field %s of root %d must be one number', fields{field}, root);
    end
    numbers = cellfun(@(value) full(double(value)), values);
end
