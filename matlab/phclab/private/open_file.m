function handle = open_file(file, mode)
    % OPEN_FILE  FOPEN, or an error that says why not.
    if ~(ischar(file) && isrow(file)) && ~(isstring(file) && isscalar(file))
        error('dh:invalidArgument', 'the name of the file must be text');
    end
    [handle, cause] = fopen(char(file), mode);
    if handle < 0
        if isfolder(file)
            cause = 'it is a folder';
        end
        error('dh:file', 'cannot open %s: %s', char(file), cause);
    end
end
