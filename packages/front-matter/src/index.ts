export { frontMatter } from './adapter.js';
export { hasFrontMatter, splitFrontMatter } from './split.js';
export type { SplitText } from './split.js';
export type { FrontMatterFormat } from './parse/fences.js';
