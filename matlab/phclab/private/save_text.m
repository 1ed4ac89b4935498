function save_text(file, text)
    % SAVE_TEXT  Replace a file with a text, or raise an error that says why not.
    handle = open_file(file, 'w');
    is_written = fwrite(handle, text, 'char') == numel(text) && fseek(handle, 0, 'cof') == 0;
    if fclose(handle) ~= 0 || ~is_written
        error('dh:file', 'could not write all of %s', char(file));
    end
end
