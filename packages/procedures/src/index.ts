export { statesBefore } from './states-before.js';
export { verify } from './verify.js';
