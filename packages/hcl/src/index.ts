export { hcl } from './adapter.js';
export { locateInFolder, openTerraformFolder } from './terraform/folder.js';
export type {
  FolderDoubt,
  FolderLocation,
  FolderOptions,
  OpenTerraformFolder,
  TerraformFolder,
} from './terraform/folder.js';
export { isTerraformFile } from './terraform/files.js';
export type { FileReader } from './terraform/files.js';
export { terraformJson } from './terraform/respell-json.js';
export { toTerraformJson } from './terraform/to-json.js';
export type { TerraformJsonOptions } from './terraform/to-json.js';
export { traceTerraform } from './trace/tracer.js';
export type { GivenVariable, InputFile, TerraformTraceOptions } from './trace/options.js';
