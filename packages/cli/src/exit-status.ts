export const DONE = 0;
/** A path was not found, or there are findings of severity error. */
export const FOUND_FAULT = 1;
/** Wrong usage, or input that cannot be read. */
export const FAILED = 2;

export type ExitStatus = typeof DONE | typeof FOUND_FAULT | typeof FAILED;
