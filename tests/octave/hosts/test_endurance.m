function tests = test_endurance()
    % TEST_ENDURANCE  A long session of calls, errors and unloadings keeps Octave's memory flat.
    tests = localfunctions();
end

function ten_thousand_calls_leak_nothing()
    % In an Octave of its own, where `clear all` cannot touch the running tests.
    here = fileparts(mfilename('fullpath'));
    [status, output] = system(sprintf('octave-cli --quiet --norc --no-history --path "%s" --path "%s" "%s" 2>&1', ...
                                      fileparts(which('dh_solve')), fileparts(here), fullfile(here, 'long_session.m')));
    assert(status == 0, 'the session failed: %s', output);
end
