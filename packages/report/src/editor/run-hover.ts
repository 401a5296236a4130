// The hovers of a procedure. Like a query's, they must fit in 250 pixels together with the error.

import {
  inRadix,
  mapAtom,
  mapTerms,
  printRemainder,
  radixOf,
  type Conflict,
  type Failure,
  type Program,
  type Radix,
  type StatesBefore,
  type Term,
  type Unknown,
  type Verification,
} from '#logic';
import { escapeMarkdown, markdownCode, markdownCodeBlock, markdownProse } from '#text';
import { briefly, filled } from '../basics/words.js';
import { blankQuery, preconditionOf } from '../describe/clauses.js';
import { describeFailure } from '../describe/failure.js';
import { numberIn } from '../describe/names.js';
import { bindingsOf } from '../describe/run.js';
import { MARKS, standingOf, verdictWords } from '../describe/standing.js';
import type { ValidProcedure } from '../describe/verification.js';
import { drawExcerpt } from '../drawing/drawing.js';
import { stepPicture } from '../drawing/run-picture.js';
import { conflictList, image, lines, link, modelParagraphs, type HoverOptions } from './hover-parts.js';
import { meaningOfVerification, provenanceWords } from './run-words.js';
import { LONGEST_HINT, runOf } from './run.js';

/** Of a procedure with no failure. */
export function procedureMarkdown(claim: ValidProcedure, verification: Verification, conflict?: Conflict): string {
  const verdict = `**${MARKS[standingOf(claim, verification)]} ${verdictWords(claim, verification)}**`;
  const headline = `${verdict}: ${markdownProse(meaningOfVerification(claim, verification))}`;
  return conflict ? `${headline}\n\n${conflictList(preconditionOf(claim.program), conflict)}` : headline;
}

/** The reason, the memory and the values when it fails, and where the run starts. Without a drawing, the state at that start. */
export function failureMarkdown(
  program: Program,
  failure: Failure,
  options: HoverOptions & { readonly isSearched: boolean },
): string {
  const { drawing, place, isBesideError, isSearched } = options;
  const description = describeFailure(program, failure);
  const run = runOf(program, failure);
  const heading = isBesideError
    ? undefined
    : `**${MARKS.fails} fails**${place ? ` (${place})` : ''}: ${markdownProse(description.reason)}`;
  const provenance = markdownProse(provenanceWords(failure, description, isSearched));
  const links = options.links?.map(link) ?? [];
  const picture = drawing && stepPicture(failure, run, run.lines.length - 1);
  if (!picture) {
    const start = modelParagraphs(run.model, 'It starts with');
    return [heading, provenance, ...start, links.join(' · ')].filter(Boolean).join('\n\n');
  }
  const values = bindingsOf(run.lines.at(-1)!.state.stack, (value) => numberIn(run.start.query, value));
  return lines([
    heading,
    image(drawExcerpt(picture, drawing).source),
    [escapeMarkdown(briefly(values, LONGEST_HINT)), ...links].filter(Boolean).join(' · '),
    provenance,
  ]);
}

/**
 * A name's value after the statement at `site`: the last time up to `step` that it runs, or else the first. Outside the
 * statements it is the value at the start.
 */
export function runValueMarkdown(
  program: Program,
  failure: Failure,
  step: number,
  name: string,
  site: number | undefined,
): string | undefined {
  const run = runOf(program, failure);
  const passes = run.lines.filter((line) => line.step.depth === 0 && line.step.site === site);
  const line = passes.findLast((one) => run.lines.indexOf(one) < step) ?? passes[0];
  const value = (site === undefined ? failure.model : line?.state)?.stack.get(name);
  if (value === undefined) return undefined;
  return `${markdownCode(`${name} = ${numberIn(run.start.query, value)}`)} ${line ? 'after this statement in' : 'at the start of'} the failing run`;
}

/** The states as one choice of formulas, which can be pasted into an invariant or an assertion. */
export function statesMarkdown(program: Program, found: StatesBefore | Unknown | 'pending', isEnd: boolean): string {
  const where = isEnd ? 'at the end of the body' : 'before this statement';
  if (found === 'pending') return `What is known ${where} is still being worked out. Hover again to see it.`;
  if ('reason' in found) return `What is known ${where} could not be worked out: ${escapeMarkdown(found.reason)}.`;
  const radix = radixOf(blankQuery(program));
  const formulas = [...new Set(found.states.map((state) => printState(state, radix)))];
  if (formulas.length === 0 && found.isPartial)
    return `What is known ${where} cannot be said until the failure before it is mended.`;
  if (formulas.length === 0) return `No state reaches ${isEnd ? 'the end of the body' : 'this statement'}.`;
  const choice = formulas.map((formula, index) => inLines(`${index > 0 ? '| ' : ''}${formula}`));
  const cases = found.isCut
    ? 'the first of many cases'
    : found.isPartial && 'some cases that pass the failure before it';
  const heading = cases ? `**Known ${where}**, in ${cases}:` : `**Known ${where}:**`;
  return `${heading}\n${markdownCodeBlock(choice.join('\n'))}`;
}

/** The verifier works with plain numbers, so they get the procedure's radix back here. */
function printState({ existentials, constraints, atoms }: StatesBefore['states'][number], radix: Radix): string {
  const spell = (term: Term): Term => inRadix(term, radix);
  return printRemainder({
    existentials,
    constraints: constraints.map((constraint) => mapTerms(constraint, spell)),
    atoms: atoms.map((atom) =>
      atom.kind === 'call' ? { ...atom, arguments: atom.arguments.map(spell) } : mapAtom(atom, spell),
    ),
  });
}

/** About what a hover shows in a line of code. */
const LINE_LENGTH = 76;

/** Breaks a long formula before a connective. */
function inLines(formula: string): string {
  const rows = filled(formula.split(/ (?=&& |: |\* )/), LINE_LENGTH, ' ');
  return rows.map((row) => row.join(' ')).join('\n    ');
}
