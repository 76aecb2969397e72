// Running programs
export { findProgram, runProgram } from './programs/run-program.js';
export type { ProgramResult, RunOptions } from './programs/run-program.js';
export { withTemporaryFolder } from './programs/temporary-folder.js';
