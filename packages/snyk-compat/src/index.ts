export { getLineNumber, getTrees, issuesToLineNumbers } from './line-numbers.js';
export { parsePath } from './parse-path.js';
export { CloudConfigFileTypes } from './types.js';
export type { MapsDocIdToTree } from './types.js';
export { parseFileContent } from './yaml-parser/index.js';
export type { ParserFileType } from './yaml-parser/index.js';
