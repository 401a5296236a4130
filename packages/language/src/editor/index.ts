export type { VariableUse } from './analyser.js';
export { SlahCodeActionProvider } from './code-actions.js';
export { SlahHoverProvider } from './hover.js';
export { createSlahServices, type SlahServices } from './module.js';
