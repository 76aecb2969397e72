export { json } from './adapter.js';
