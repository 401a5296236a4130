export * from './api.js';
export { createSolver, type SolverSetup } from './host/solver.js';
