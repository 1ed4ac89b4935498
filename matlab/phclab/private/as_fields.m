function fields = as_fields(variables)
    % AS_FIELDS  The names of variables as those of fields, which cannot hold a subscript: x[1] becomes x_1_.
    fields = regexprep(variables, '[\[\],]', '_');
end
