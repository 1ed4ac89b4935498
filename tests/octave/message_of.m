function [message, identifier] = message_of(action, varargin)
    % MESSAGE_OF  The error that action(varargin{:}) raises. Fails if there is none.
    try
        action(varargin{:});
    catch failure
        [message, identifier] = deal(failure.message, failure.identifier);
        return
    end
    error('expected an error from %s, but the call succeeded', func2str(action));
end
