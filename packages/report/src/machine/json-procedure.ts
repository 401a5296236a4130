// The fields that a procedure adds to its entry among the JSON's queries.

import {
  assumptionsOf,
  mainOf,
  obligationOf,
  type Failure,
  type Procedure,
  type Program,
  type RunStep,
  type Stack,
} from '#logic';
import { entailmentText } from '../describe/clauses.js';
import { describeFailure } from '../describe/failure.js';
import type { Preorders, ProcedureReport, Sources } from '../describe/file-report.js';
import type { JsonFailure, JsonQuery, JsonRunStep } from './json-format.js';
import { listingJson, modelJson, placeJson } from './json-parts.js';

export function procedureJson(
  { claim: { program }, result, preorders }: ProcedureReport,
  file: Sources,
): Partial<JsonQuery> {
  const { sites } = mainOf(program);
  const common = { obligations: result.obligations, assumes: assumptionsOf(program) };
  switch (result.verdict) {
    case 'valid':
      return { ...common, unreachable: result.unreachable.map((site) => placeJson(sites[site]!.origin, file)) };
    case 'unknown': {
      const { reason, site } = result;
      return { reason, ...common, ...(site !== undefined && { undecided: placeJson(sites[site]!.origin, file) }) };
    }
    case 'invalid': {
      const failures = result.failures.map((failure, index) => ({
        ...failureJson(program, failure, file),
        ...obligationJson(program, failure, preorders?.[index]),
      }));
      return { reason: failures[0]!.reason, ...common, failures };
    }
  }
}

function failureJson(program: Program, failure: Failure, file: Sources): JsonFailure {
  const { reason, statement, clause, others } = describeFailure(program, failure);
  const { breakdown, start, model, steps } = failure;
  const main = mainOf(program);
  const stack = withWrittenNames(model.stack, main);
  return {
    obligation: breakdown.obligation,
    ...placeJson(statement, file),
    reason,
    fromEntry: start.kind === 'entry',
    ...(start.kind !== 'entry' && { start: { kind: start.kind, ...placeJson(main.sites[start.site]!.origin, file) } }),
    model: modelJson([...stack.keys()], { ...model, stack }),
    trace: steps.map((step) => stepJson(step, program.procedures.get(step.procedure)!, file)),
    ...(clause && { clause: placeJson(clause.origin, file) }),
    ...(others.length > 0 && { others: others.map((other) => ({ alternative: other.name, reason: other.reason })) }),
  };
}

function obligationJson(
  program: Program,
  failure: Failure,
  { listing, derivations }: Preorders = {},
): Partial<JsonFailure> {
  if (!listing) return {};
  const query = obligationOf(program, failure);
  return { entailment: entailmentText(query), preorders: listingJson(query, listing, derivations) };
}

function stepJson(
  { site, depth, sets, reads, writes, held, returned }: RunStep,
  procedure: Procedure,
  file: Sources,
): JsonRunStep {
  const record = (values: ReadonlyMap<string | bigint, bigint>): Record<string, string> =>
    Object.fromEntries([...values].map(([key, value]) => [`${key}`, `${value}`]));
  return {
    ...placeJson(procedure.sites[site]!.origin, file),
    procedure: procedure.name,
    depth,
    sets: record(withWrittenNames(sets, procedure)),
    reads: reads.map(String),
    writes: record(writes),
    ...(held !== undefined && { held }),
    ...(returned !== undefined && { returned: `${returned}` }),
  };
}

/** Each name is spelt as in the code. Where it hides another of that spelling, the hidden one has the subscript. */
function withWrittenNames(stack: Stack, { spellings }: Procedure): Stack {
  const values = new Map(stack);
  for (const [name, written] of spellings) {
    const [value, hidden] = [values.get(name), values.get(written)];
    if (value === undefined) continue;
    values.set(written, value);
    if (hidden === undefined) values.delete(name);
    else values.set(name, hidden);
  }
  return values;
}
