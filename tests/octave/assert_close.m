function assert_close(found, expected, tolerance)
    % ASSERT_CLOSE  Fail unless the arrays have one size and differ by at most the tolerance.
    assert(isequal(size(found), size(expected)), 'size %s is not %s', mat2str(size(found)), mat2str(size(expected)));
    assert(all(abs(found(:) - expected(:)) <= tolerance(:)), '%s is not %s', mat2str(found), mat2str(expected));
end
