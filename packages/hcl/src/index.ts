export { hcl } from './adapter.js';
export { locateInFolder, openTerraformFolder } from './terraform/folder.js';
export type { FolderLocation, FolderOptions, TerraformFolder } from './terraform/folder.js';
export type { FileReader } from './terraform/files.js';
export { terraformJson } from './terraform/respell-json.js';
export { toTerraformJson } from './terraform/to-json.js';
export type { TerraformJsonOptions } from './terraform/to-json.js';
