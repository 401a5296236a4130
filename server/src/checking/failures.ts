// A cached verification, as it applies to a procedure's present text.

import {
  antecedentsOf,
  consequentsOf,
  mainOf,
  obligationOf,
  programKey,
  queryFrom,
  queryKey,
  type AnyQuery,
  type Conflict,
  type Failure,
  type Mend,
  type Origin,
  type RunStep,
  type Unknown,
  type Verification,
} from '#logic';
import { contains, type ProcedureEntry, type QueryEntry } from '../workspace/file.js';

/** All that the solver has said about one procedure. */
export interface ProcedureKnowledge {
  readonly verification: Verification;
  /** The key by which its runs name the procedure itself. A renamed procedure has another. */
  readonly main: string;
  /** If it has runs: the `runKeyOf` the code that they went through. */
  readonly runKey: string | undefined;
  /** Runs from the entry have been looked for, or every failure has one. */
  readonly isSearched: boolean;
  /** Of a `requires` that has no model. */
  readonly conflict?: Conflict | Unknown;
  readonly mends?: readonly Mend[];
}

export type Placed = Pick<ProcedureKnowledge, 'verification' | 'isSearched' | 'conflict'>;

const placings = new WeakMap<ProcedureEntry, Placed & { readonly from: Verification }>();

/** The same object until the knowledge changes. Where a callee's body has changed, the runs lose their steps in callees. */
export function place(entry: ProcedureEntry, known: ProcedureKnowledge): Placed {
  const from = known.verification;
  if (from.verdict !== 'invalid') return known;
  if (placings.get(entry)?.from !== from) {
    const isCurrent = known.runKey === runKeyOf(entry);
    const { main } = entry.claim.program;
    const failures = from.failures.map((failure) => ({
      ...failure,
      steps: (isCurrent ? failure.steps : withoutCallees(failure.steps)).map((step) =>
        step.procedure === known.main ? { ...step, procedure: main } : step,
      ),
    }));
    placings.set(entry, { from, verification: { ...from, failures }, isSearched: known.isSearched && isCurrent });
  }
  return placings.get(entry)!;
}

/** Each call takes over its callee's writes. */
function withoutCallees(steps: readonly RunStep[]): RunStep[] {
  const written: [bigint, bigint][] = [];
  return steps.flatMap((step) => {
    written.push(...step.writes);
    return step.depth > 0 ? [] : [{ ...step, writes: new Map(written.splice(0)) }];
  });
}

const runKeys = new WeakMap<ProcedureEntry, string>();

export function runKeyOf(entry: ProcedureEntry): string {
  if (!runKeys.has(entry)) runKeys.set(entry, programKey(entry.claim.program, true));
  return runKeys.get(entry)!;
}

export function failuresOf({ verification }: Pick<Placed, 'verification'>): readonly Failure[] {
  return verification.verdict === 'invalid' ? verification.failures : [];
}

/** Of the procedure's own text. */
export function originOfSite({ claim: { program } }: ProcedureEntry, site: number): Origin {
  return mainOf(program).sites[site]!.origin;
}

const obligations = new WeakMap<Failure, QueryEntry>();

/** The obligation of a placed failure as a query of its own, all of whose parts lie in the procedure's text. */
export function obligationEntry(entry: ProcedureEntry, failure: Failure): QueryEntry {
  if (!obligations.has(failure)) {
    const { id, label, claim } = entry;
    const { breakdown } = failure;
    const part = originOfSite(entry, 'part' in breakdown ? breakdown.part : failure.site);
    // A clause has its own place, unless it is a callee's or is left out.
    const isPlaced = (origin: Origin): boolean => !('part' in breakdown) && contains(claim.origin, origin);
    const query = moved(obligationOf(claim.program, failure), (origin) => (isPlaced(origin) ? origin : part));
    const { name, origin, nameOrigin } = claim;
    obligations.set(failure, {
      id,
      label,
      key: queryKey(query),
      claim: { name, kind: 'entail', expected: 'valid', query, origin, nameOrigin },
    });
  }
  return obligations.get(failure)!;
}

function moved(query: AnyQuery, move: (origin: Origin) => Origin): AnyQuery {
  const moveOne = <Part extends { readonly origin: Origin }>(part: Part): Part => ({
    ...part,
    origin: move(part.origin),
  });
  const consequents = consequentsOf(query).map(({ consequent, witnesses }) => ({
    consequent: {
      ...moveOne(consequent),
      atoms: consequent.atoms.map(moveOne),
      constraints: consequent.constraints.map(moveOne),
    },
    witnesses,
  }));
  return queryFrom(antecedentsOf(query), consequents);
}
