function tests = test_version()
    % TEST_VERSION  A MEX file and .m files of different versions say so.
    tests = localfunctions();
end

function each_call_of_the_gateway_gives_the_crates_version()
    folder = fileparts(which('dh_solve'));
    manifest = fileread(fullfile(fileparts(folder), 'Cargo.toml'));
    expected = regexp(manifest, '\nversion = "([^"]*)"', 'tokens', 'once');
    files = glob(fullfile(folder, {'*.m', '*/*.m', '*/*/*.m'}));
    calls = regexp(cellfun(@fileread, files, 'UniformOutput', false), 'dh_gateway\((?!varargin\))[^,)]*', 'match');
    assert(isequal(unique([calls{:}]), {['dh_gateway(''', expected{1}, '''']}), strjoin(unique([calls{:}])));
end

function a_file_of_another_version_is_refused()
    [source, folder] = deal(fileparts(which('dh_solve')), tempname());
    mkdir(fullfile(folder, 'private'));
    copyfile(fullfile(source, 'private', ['dh_gateway.', mexext()]), fullfile(folder, 'private'));
    file = fopen(fullfile(folder, 'older_solve.m'), 'w');
    fprintf(file, 'function older_solve()\ndh_gateway(''0.0.1'', ''solve'', 1:9);\nend\n');
    fclose(file);
    addpath(folder);
    assert_refused('dh:version', '''0.0.1'': run dh_build', @older_solve);
    rmpath(folder);
    confirm_recursive_rmdir(false, 'local');
    rmdir(folder, 's');
end
