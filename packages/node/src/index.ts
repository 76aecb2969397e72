// Reading
export { isFolder, readBytes, readChunks, readSource } from './files/read-file.js';
export type { Input } from './files/read-file.js';
export { isGlob, listFiles } from './files/list-files.js';
export type { Listing, ListOptions } from './files/list-files.js';
export {
  isTerraformFolder,
  readTerraformFolder,
  terraformFiles,
} from './files/terraform-folder.js';
export { isInside, reportedName } from './files/paths.js';
export { reasonOf } from './files/file-error.js';
export { retryWhileBusy } from './files/busy.js';

// Writing
export { FileBatch, replaceFile } from './files/replace-file.js';

// Findings about the files of a folder
export { filesIn } from './files/files-in.js';
export type { RootFiles, RootOptions } from './files/files-in.js';

// Running programs
export { findProgram, runProgram } from './programs/run-program.js';
export type { ProgramResult, RunOptions } from './programs/run-program.js';
export { withTemporaryFolder } from './programs/temporary-folder.js';

// Schemas
export { NotFetchedError, SchemaLoader } from './schemas/schema-loader.js';
export type { SchemaLoaderOptions } from './schemas/schema-loader.js';
