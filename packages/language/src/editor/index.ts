export { identityOf } from './buffers.js';
export { SEVERITIES } from './validator.js';
export { createSlahServices, type SlahServices } from './module.js';
