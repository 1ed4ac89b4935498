function play_compiler(option, given)
    % Saves the arguments, and what the library holds, in place of the file that the option names.
    linked = fileread(given{~cellfun(@isempty, regexp(given, 'homotopy\.(a|lib)$'))});
    save(given{find(strcmp(given, option)) + 1}, 'given', 'linked');
end
