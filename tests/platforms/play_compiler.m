function play_compiler(option, given)
    % Does with MEX's arguments what MATLAB does for MinGW, with the compiler in DH_CC and the host in DH_HOST_LIBRARY.
    settings = ~cellfun(@isempty, regexp(given, '^(LDFLAGS|LINKLIBS)='));
    inputs = ~cellfun(@isempty, regexp(given, '^-I|\.(c|lib)$'));
    command = [{getenv('DH_CC'), '-DMX_HAS_INTERLEAVED_COMPLEX=1 -shared -Wl,--no-undefined'}, ...
               {'-o', given{find(strcmp(given, option)) + 1}}, given(inputs), ...
               regexprep(given(settings), '^\w+=\$\w+', ''), {getenv('DH_HOST_LIBRARY')}];
    [status, output] = system(strjoin(command));
    assert(status == 0, '%s', output);
end
