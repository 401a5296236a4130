// Where a procedure's failures and the steps of their runs lie in the text.

import type { Position } from 'vscode-languageserver';
import { mainOf, type Failure, type Origin } from '#logic';
import { describeFailure, runOf, type FailureDescription } from '#report';
import type { Verified } from '../checking/assessment.js';
import { failuresOf } from '../checking/failures.js';
import { contains, isAt, rangeOf, type File, type Span } from '../workspace/file.js';
import type { Focus } from './focus.js';

const descriptions = new WeakMap<Failure, FailureDescription>();

function descriptionOf({ entry }: Verified, failure: Failure): FailureDescription {
  if (!descriptions.has(failure)) descriptions.set(failure, describeFailure(entry.claim.program, failure));
  return descriptions.get(failure)!;
}

/** What is at fault: the expression or the statement, and the part of the procedure's own clause that fails. */
export function faultsOf(verified: Verified, failure: Failure): Origin[] {
  const { origin, clause } = descriptionOf(verified, failure);
  return clause && contains(verified.entry.claim.origin, clause.origin) && !contains(origin, clause.origin)
    ? [origin, clause.origin]
    : [origin];
}

/** Where the failure's error stands. A closing brace is too small to be seen, so the clause takes its place. */
export function errorOf(verified: Verified, failure: Failure): Origin {
  const isAtBrace = failure.site === mainOf(verified.entry.claim.program).end;
  return faultsOf(verified, failure).at(isAtBrace ? -1 : 0)!;
}

export function marksOf(verified: Verified, failure: Failure): Origin[] {
  return [...faultsOf(verified, failure), descriptionOf(verified, failure).statement];
}

/** A failure that has a mark at the position, or else on its line. The selected one is preferred, and stands in for none. */
export function failureAt(focus: Focus, file: File, verified: Verified, position: Position): Failure | undefined {
  const isHere = (span: Span): boolean => isAt(file, span, position);
  const isOnLine = (span: Span): boolean => rangeOf(file, span).start.line === position.line;
  const near =
    [isHere, isOnLine]
      .map((isNear) => failuresOf(verified).filter((failure) => marksOf(verified, failure).some(isNear)))
      .find(({ length }) => length > 0) ?? [];
  const selected = focus.failureOf(verified)?.failure;
  return near.find((failure) => failure === selected) ?? near[0] ?? selected;
}

export function chooseFailureAt(focus: Focus, file: File, verified: Verified, position: Position): void {
  const failure = failureAt(focus, file, verified, position);
  if (failure) focus.choose(verified, failure);
}

/** A step in another file stands at the call that leads there. */
export function placeOfStep(verified: Verified, failure: Failure, step: number): Origin {
  const { program, nameOrigin } = verified.entry.claim;
  const line = runOf(program, failure)
    .lines.slice(0, step)
    .findLast(({ origin }) => origin.source === nameOrigin.source);
  return line?.origin ?? descriptionOf(verified, failure).start.origin ?? nameOrigin;
}
