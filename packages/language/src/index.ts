export { formatSource } from './format.js';
export { loadSpecification, loadSpecificationFile } from './load.js';
export { PRELUDE } from './names.js';
