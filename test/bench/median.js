// The figure that a benchmark quotes of several runs.
export const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
