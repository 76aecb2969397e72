export { toml } from './adapter.js';
