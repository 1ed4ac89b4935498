function clear(~)
    % The real one would clear the running tests.
end
