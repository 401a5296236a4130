export { alternativesOf, choiceOf } from './describe/alternatives.js';
export { blameOf, type Remark } from './describe/blame.js';
export { sortedByCause } from './describe/causes.js';
export { preconditionOf } from './describe/clauses.js';
export { clashesOf } from './describe/conflict.js';
export { orderWords } from './describe/description.js';
export { describeFailure, type FailureDescription } from './describe/failure.js';
export { findingOf, type Finding } from './describe/finding.js';
export { numberIn } from './describe/names.js';
export { standingOf, type Standing, type ValidClaim } from './describe/standing.js';
export { findingsOf, verificationTitle, type ValidProcedure } from './describe/verification.js';
export type { Theme } from './drawing/palette.js';
export { detailHtml } from './editor/detail.js';
export type { CommandLink } from './editor/hover-parts.js';
export { hoverMarkdown, variableMarkdown } from './editor/hover.js';
export { orderTitle, verdictTitle } from './editor/lens.js';
export { causeRows, preorderRows, type CauseRow, type PreorderRow } from './editor/rows.js';
export { failureHtml, procedureHtml, stepHtml } from './editor/run-detail.js';
export { failureMarkdown, procedureMarkdown, runValueMarkdown, statesMarkdown } from './editor/run-hover.js';
export {
  failureTitle,
  obligationTitle,
  preorderHint,
  runHints,
  runOf,
  runTitle,
  stepRows,
  type StepRow,
} from './editor/run.js';
export type {
  ClaimReport,
  FileReport,
  Preorders,
  ProcedureReport,
  QueryReport,
  Source,
} from './describe/file-report.js';
export type * from './machine/json-format.js';
export { reportJson } from './machine/json.js';
export { reportSarif } from './machine/sarif.js';
export type { TextOptions } from './terminal/style.js';
export { problemText, queryText, summaryText } from './terminal/text.js';
