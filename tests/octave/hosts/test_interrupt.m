function tests = test_interrupt()
    % TEST_INTERRUPT  Ctrl-C stops a call, although the MEX file is not linked to what tells of it.
    tests = localfunctions();
end

function a_signal_at_the_first_percent_stops_a_long_batch()
    session = ['x = repmat(cos((1:500)'' * [1, 1.002, 2]) * [1; 1; 1] + 1e-3 * sin((1:500)''.^2), 1, 20000);', ...
               'try, z = dh_solve(x, ''Progress'', true, ''Threads'', 1); catch, disp(''caught''); end'];
    [input, output, child] = popen2('octave-cli', {'--quiet', '--norc', '--no-history', ...
                                                   '--path', fileparts(which('dh_solve')), '--eval', session}, true);
    shown = '';
    while isempty(strfind(shown, '1%')) && ~feof(output)
        shown = [shown, fread(output, 1, '*char')];
    end
    kill(child, SIG().INT);
    rest = fread(output, Inf, '*char').';
    arrayfun(@fclose, [input, output]);
    waitpid(child);
    assert(strncmp(shown, 'dh_solve:', 9) && isempty(regexp(rest, '100%|caught', 'once')), '%s', [shown, rest]);
end
