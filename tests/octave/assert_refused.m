function assert_refused(identifier, words, action, varargin)
    % ASSERT_REFUSED  Fail unless action(varargin{:}) raises this error, with these words in its message.
    try
        action(varargin{:});
    catch failure
        assert(strcmp(failure.identifier, identifier) && ~isempty(strfind(failure.message, words)), ...
               'expected %s with "%s", not %s: %s', identifier, words, failure.identifier, failure.message);
        return
    end
    error('expected %s with "%s", but the call succeeded', identifier, words);
end
