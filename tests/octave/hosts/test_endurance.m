function tests = test_endurance()
    % TEST_ENDURANCE  A long session of calls, errors and unloadings keeps Octave's memory flat.
    tests = localfunctions();
end

function ten_thousand_calls_leak_nothing()
    % In an Octave of its own, where `clear all` cannot touch the running tests.
    here = fileparts(mfilename('fullpath'));
    matlab = fileparts(which('dh_solve'));
    scratch = tempname();
    mkdir(scratch);
    restore = onCleanup(@() system(sprintf('rm -r "%s"', scratch)));
    copyfile(fullfile(here, 'heap_in_use.c'), scratch);
    mkoctfile('--mex', '-Wall', '-Wextra', '-Werror', '-o', fullfile(scratch, 'heap_in_use.mex'), ...
              fullfile(scratch, 'heap_in_use.c'));
    folders = sprintf('--path "%s" ', scratch, matlab, fullfile(matlab, 'phclab'), fileparts(here), here);
    % Blocks in a thread's cache would count as in use.
    [status, output] = system(['GLIBC_TUNABLES=glibc.malloc.tcache_count=0 octave-cli --quiet --norc --no-history ', ...
                               folders, '--eval long_session 2>&1']);
    assert(status == 0, 'the session failed: %s', output);
    fprintf('%s', output);
end
