// Places
export { describeMiss } from './place/describe-miss.js';
export { headRange } from './place/head-range.js';

// Text for a terminal
export { codeFrame } from './terminal/code-frame.js';
export type { FrameOptions } from './terminal/code-frame.js';
export { palette } from './terminal/palette.js';
export type { Paint, Palette } from './terminal/palette.js';
export { printable } from './terminal/printable.js';
export { unifiedDiff } from './terminal/unified-diff.js';
export type { DiffOptions } from './terminal/unified-diff.js';
