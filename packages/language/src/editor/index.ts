export { createSlahServices, type SlahServices } from './module.js';
