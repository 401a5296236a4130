export { loadSmtlib, ScriptLoader, type Check, type Script } from './load/load.js';
export { respond } from './write/responses.js';
export { smtlibToSlah, type Conversion } from './write/slah.js';
export { printSmtlib } from './write/smtlib.js';
