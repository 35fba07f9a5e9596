/** Keeps binary rounding noise out of a value that is written into the study. */
export const tidy = (value: number): number => Number(value.toFixed(6));
