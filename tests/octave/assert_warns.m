function assert_warns(identifier, words, varargin)
    % ASSERT_WARNS  Fail unless z = dh_solve(varargin{:}) raises this warning, with these words in its message.
    state = warning('error', identifier);
    restore = onCleanup(@() warning(state));
    assert_refused(identifier, words, @evalc_solve, varargin);
end

function evalc_solve(inputs) %#ok<INUSD>
    evalc('z = dh_solve(inputs{:});');
end
