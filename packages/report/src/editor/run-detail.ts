// What the view shows of a procedure, as HTML with no styles or scripts in it.

import type { Conflict, Failure, Program, Verification } from '#logic';
import { element, sourceOf, type Content } from '../basics/markup.js';
import { otherRemarks } from '../describe/blame.js';
import { preconditionOf } from '../describe/clauses.js';
import { describeFailure } from '../describe/failure.js';
import { numberIn } from '../describe/names.js';
import { bindingsOf } from '../describe/run.js';
import { standingOf } from '../describe/standing.js';
import type { ValidProcedure } from '../describe/verification.js';
import { stepPicture } from '../drawing/run-picture.js';
import { bindingList, conflictSection, figure, mark } from './detail-parts.js';
import { runOf } from './run.js';
import { meaningOfVerification, provenanceWords } from './run-words.js';

/** Of a procedure with no failure. */
export function procedureHtml(claim: ValidProcedure, verification: Verification, conflict?: Conflict): string {
  const standing = standingOf(claim, verification);
  const words = element('span', {}, withCode(meaningOfVerification(claim, verification)));
  return sourceOf([
    element('p', { class: `verdict ${standing}` }, mark(standing), words),
    conflict && conflictSection(preconditionOf(claim.program), conflict),
  ]);
}

/** Why it fails, and what the start of its run says about whose fault that is. */
export function failureHtml(program: Program, failure: Failure, isSearched: boolean): string {
  const description = describeFailure(program, failure);
  const { reason, others, origin } = description;
  const items = otherRemarks({ others, origin }).map(({ message }) => element('li', {}, withCode(message)));
  return sourceOf([
    element('p', { class: 'verdict fails' }, mark('fails'), element('span', {}, withCode(reason))),
    items.length > 0 &&
      element(
        'details',
        { class: 'others' },
        element('summary', {}, 'The other alternatives'),
        element('ul', {}, items),
      ),
    element('p', { class: 'provenance' }, withCode(provenanceWords(failure, description, isSearched))),
  ]);
}

/** The memory and the values after the step. */
export function stepHtml(program: Program, failure: Failure, step: number): string {
  const run = runOf(program, failure);
  const { query } = run.start;
  const line = run.lines[step - 1];
  const picture = stepPicture(failure, run, line && step - 1);
  const values = line ? bindingsOf(line.state.stack, (value) => numberIn(query, value)) : run.model.variables;
  return sourceOf([
    picture ? figure(query, picture) : element('p', {}, 'The procedure owns no memory.'),
    element('p', { class: 'stack' }, bindingList(values)),
  ]);
}

/** The words have their code in backticks. */
function withCode(words: string): Content {
  return words.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? element('code', {}, piece) : piece));
}
