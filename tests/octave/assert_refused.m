function assert_refused(identifier, words, action, varargin)
    % ASSERT_REFUSED  Fail unless action(varargin{:}) raises this error, with these words in its message.
    [message, raised] = message_of(action, varargin{:});
    assert(strcmp(raised, identifier) && ~isempty(strfind(message, words)), ...
           'expected %s with "%s", not %s: %s', identifier, words, raised, message);
end
