% 10,000 calls of every kind, good and bad, with `clear all` after each 200. The environment keeps the count.
% The last 8,000 may add 128 KiB to the heap: 16 bytes a call, where the smallest block that can leak takes 32.
% The resident memory would not do: it jumps by hundreds of KiB as the heap fragments.
setenv('DH_ROUND', '0');
while str2double(getenv('DH_ROUND')) < 50
    mixed_calls(200);
    clear all;
    assert(isempty(strfind(fileread('/proc/self/maps'), 'dh_gateway')), 'the MEX file stayed loaded');
    finished = str2double(getenv('DH_ROUND')) + 1;
    setenv('DH_ROUND', num2str(finished));
    if finished == 10
        setenv('DH_SETTLED', num2str(heap_in_use()));
    end
end
growth = (heap_in_use() - str2double(getenv('DH_SETTLED'))) / 1024;
fprintf('The heap grew by %.1f KiB\n', growth);
assert(growth <= 128);
