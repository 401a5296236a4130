// SMT-LIB has no imports, so the files of a folder repeat their predicates, and recognising them is half of loading.

import { createElaborator, type Elaborator, type Predicates } from '#logic';

/** An elaborator keeps its predicates' origins only in problems. So one without problems serves any file with the same. */
export function elaboratorFor(predicates: Predicates): Elaborator {
  const key = JSON.stringify([...predicates], withoutOrigins);
  const known = recent.get(key);
  if (known) return known;
  const elaborator = createElaborator(predicates);
  if (key.length <= LONGEST_KEY && [...predicates.keys()].every((id) => elaborator.problemsOf(id).length === 0)) {
    if (recent.size === MOST_KEPT) recent.clear();
    recent.set(key, elaborator);
  }
  return elaborator;
}

const MOST_KEPT = 32;
const LONGEST_KEY = 100_000;
const recent = new Map<string, Elaborator>();

function withoutOrigins(field: string, value: unknown): unknown {
  if (field === 'origin') return undefined;
  return typeof value === 'bigint' ? `${value}` : value;
}
