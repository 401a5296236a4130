// The parts of the JSON that queries and procedures share.

import { caseOf, plain, printTerm, type AnyQuery, type Listing, type Model, type Origin, type Run } from '#logic';
import { alternativeName, choiceOf } from '../describe/alternatives.js';
import { blameOf } from '../describe/blame.js';
import { statementOf, derivationSteps, type DerivationStep } from '../describe/derivation.js';
import type { Shown } from '../describe/description.js';
import { placeOf, type Preorders, type Sources } from '../describe/file-report.js';
import type { JsonEvidence, JsonModel, JsonPlace, JsonPreorder, JsonQuery, JsonRun, JsonStep } from './json-format.js';

export function placeJson(origin: Origin, file: Sources): JsonPlace {
  const { path, start } = placeOf(origin, file);
  return { line: start.line, column: start.column, ...(path !== file.path && { path }) };
}

export function listingJson(
  query: AnyQuery,
  listing: Listing,
  derivations: Preorders['derivations'],
): JsonQuery['preorders'] {
  const list = listing.preorders.map((preorder, index): JsonPreorder => {
    const derivation = derivations?.[index];
    return {
      order: preorder.order.map((equal) => equal.map((term) => printTerm(plain(term)))),
      ...(preorder.order.flat().some(({ spelling }) => spelling) && {
        writtenOrder: preorder.order.map((equal) => equal.map(printTerm)),
      }),
      verdict: preorder.verdict,
      ...evidenceJson(query, preorder),
      ...(derivation && { derivation: derivationSteps(query, preorder, derivation).map(stepJson) }),
    };
  });
  return { complete: listing.complete, list };
}

export function evidenceJson(query: AnyQuery, shown: Shown): JsonEvidence {
  const choice = choiceOf(shown);
  const antecedent =
    choice.antecedent === undefined ? undefined : alternativeName(query, 'antecedent', choice.antecedent);
  const blame = shown.verdict === 'invalid' ? blameOf(query, shown) : undefined;
  const consequent = blame && alternativeName(query, 'consequent', choice.consequent);
  const reason = shown.verdict === 'unknown' ? shown.reason : blame?.reason;
  return {
    ...(reason && { reason }),
    ...('model' in shown && { model: modelJson(caseOf(query, choice).variables, shown.model) }),
    ...(antecedent && { antecedent }),
    ...(consequent && {
      consequent,
      others: blame.others.map((other) => ({ alternative: other.name, reason: other.reason })),
    }),
  };
}

export function modelJson(variables: readonly string[], { stack, heap }: Model): JsonModel {
  return { stack: Object.fromEntries(variables.map((name) => [name, `${stack.get(name)}`])), heap: heap.map(runJson) };
}

function runJson({ start, size, repeat, cells, moving }: Run): JsonRun {
  return {
    start: `${start}`,
    size: `${size}`,
    repeat: `${repeat}`,
    cells: Object.fromEntries([...cells].map(([offset, value]) => [`${offset}`, `${value}`])),
    ...(moving.length > 0 && { moving: moving.map(String) }),
  };
}

function stepJson(step: DerivationStep): JsonStep {
  const { standing, steps } = step;
  return { statement: statementOf(step), ...(standing && { outcome: standing }), steps: steps.map(stepJson) };
}
