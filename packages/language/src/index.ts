export { formatSource } from './format.js';
export { createLoader, loadSpecification, type Loader } from './load.js';
export { PARSER } from './parser/slah-parser.js';
