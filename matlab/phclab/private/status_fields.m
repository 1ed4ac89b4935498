function fields = status_fields()
    % STATUS_FIELDS  The fields of a root that are not variables, in their order.
    fields = {'time'; 'multiplicity'; 'err'; 'rco'; 'res'};
end
