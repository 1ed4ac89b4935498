function ending = mexext()
    ending = 'played';
end
