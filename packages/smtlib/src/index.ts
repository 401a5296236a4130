export { loadSmtlib, type Check } from './load.js';
export { printModel } from './write/model.js';
export { smtlibToSlah, type Conversion } from './write/slah.js';
export { printSmtlib } from './write/smtlib.js';
