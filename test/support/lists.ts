/** What `make` gives for each index from 0. */
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
