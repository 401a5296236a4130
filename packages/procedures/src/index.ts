export { statesBefore, verify } from './verify.js';
