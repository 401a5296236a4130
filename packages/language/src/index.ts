export { formatSource } from './format.js';
export { loadSpecification } from './load.js';
