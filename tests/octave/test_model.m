function tests = test_model()
    % TEST_MODEL  dh_synthesize and dh_condition_numbers against their formulas.
    tests = localfunctions();
end

function synthesis_follows_the_formula()
    [m, z, a] = close_pair();
    assert_close(dh_synthesize(z, a, 200), m, 1.1e-9);
    assert_close(dh_synthesize([0.5, -1], [8, 1], int32(3)), [9; 3; 3], 0);
    assert_close(dh_synthesize(z, a, 0), zeros(0, 1), 0);
end

function condition_numbers_are_row_sums_of_the_pseudo_inverse()
    z = exp([0.5i, 1.5i]);
    k = (0:39).';
    jacobian = [z(1).^k, k .* z(1).^k, k .* z(1).^(k - 1) .* (1 + 2i * k), z(2).^k, 3 * k .* z(2).^(k - 1)];
    [full, decimated] = dh_condition_numbers(z, {[1, 2i], 3}, 40, 'decimation', 3);
    in_order = @(numbers) [numbers.coefficients{1}; numbers.nodes(1); numbers.coefficients{2}; numbers.nodes(2)];
    assert_close(in_order(full), sum(abs(pinv(jacobian)), 2), 1e-9);
    assert_close(in_order(decimated), sum(abs(inv(jacobian(1:3:13, :))), 2), 1e-9);
    assert_close(decimated.decimation, 3, 0);
end

function aliased_nodes_have_infinite_decimated_numbers()
    [full, decimated] = dh_condition_numbers([1, -1], [1, 1], 40);
    assert(all(isfinite(full.nodes)) && all(isinf(decimated.nodes)) && decimated.decimation == 10);
end
