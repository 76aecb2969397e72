import { reportFailure } from './failure.js';
import { createProgram } from './program/program.js';

createProgram()
  .parseAsync(process.argv)
  .catch((error: unknown) => {
    process.exitCode = reportFailure(error);
  });
