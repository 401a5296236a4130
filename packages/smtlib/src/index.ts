export { loadSmtlib, type Check, type Script } from './load.js';
export { printModel } from './write/model.js';
export { smtlibToSlah, type Conversion } from './write/slah.js';
export { printSmtlib, type WrittenClaim } from './write/smtlib.js';
