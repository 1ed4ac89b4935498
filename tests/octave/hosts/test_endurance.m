function tests = test_endurance()
    % TEST_ENDURANCE  A long session of calls, errors and unloadings keeps Octave's memory flat.
    tests = localfunctions();
end

function ten_thousand_calls_leak_nothing()
    % In an Octave of its own, where `clear all` cannot touch the running tests.
    here = fileparts(mfilename('fullpath'));
    matlab = fileparts(which('dh_solve'));
    folders = sprintf('--path "%s" ', matlab, fullfile(matlab, 'phclab'), fileparts(here), here);
    [status, output] = system(['octave-cli --quiet --norc --no-history ', folders, '--eval long_session 2>&1']);
    assert(status == 0, 'the session failed: %s', output);
    fprintf('%s', output);
end
