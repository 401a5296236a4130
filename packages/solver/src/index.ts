export * from './api.js';
export { BOUNDS_CHECK_FLAG, describeAddressSpaceLimit, needsBoundsCheckFlag } from './host/address-space.js';
export { createSolver } from './host/solver.js';
