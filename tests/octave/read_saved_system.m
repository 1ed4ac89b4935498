function equations = read_saved_system(bytes)
    % READ_SAVED_SYSTEM  What READ_SYSTEM makes of a file with these bytes.
    file = tempname();
    handle = fopen(file, 'w');
    restore = onCleanup(@() delete(file));
    fwrite(handle, bytes, 'uint8');
    fclose(handle);
    equations = read_system(file);
end
