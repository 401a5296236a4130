import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadSpecification } from '#language';
import type { AnyQuery, Claim } from '#logic';

export interface Counts {
  readonly preorders: number;
  readonly failing: number;
}

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The `.slah` files under a folder. Both are relative to the repository. */
export function caseFiles(folder: string): string[] {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith('.slah'))
    .sort()
    .map((name) => join(folder, name));
}

export function readCaseFile(path: string): { text: string; fullPath: string } {
  const fullPath = join(ROOT, path);
  return { text: readFileSync(fullPath, 'utf8'), fullPath };
}

/** The claims of a file with no errors, each with the preorder counts in the comment above it, if it has any. */
export function claimsIn(path: string): (Claim & { readonly counts: Counts | undefined })[] {
  const { text, fullPath } = readCaseFile(path);
  const { claims, problems } = loadSpecification(text, fullPath);
  assert.deepEqual(
    problems.filter(({ severity }) => severity === 'error'),
    [],
  );
  return claims.map((claim) => {
    const lineAbove = text.slice(0, claim.origin.start).split('\n').at(-2) ?? '';
    return { ...claim, counts: countsIn(lineAbove) };
  });
}

/** A `sat` query of one atom for each recursive predicate that a file declares. */
export function listQueriesIn(path: string): AnyQuery[] {
  const { text, fullPath } = readCaseFile(path);
  const queries = [...loadSpecification(text, fullPath).predicates]
    .filter(([id, { rules }]) =>
      rules.some(({ atoms }) => atoms?.some((atom) => atom.kind === 'call' && atom.predicate === id)),
    )
    .filter(([, { name }]) => text.includes(`pred ${name}(`))
    .map(([, { name, parameters, bounds }]) => {
      const groups = [parameters, bounds].filter(({ length }) => length > 0);
      return `sat { exists any. ${name}(${groups.map((group) => group.map(() => 'any').join()).join(';')}) }`;
    });
  const { claims } = loadSpecification([text, ...queries].join('\n'), fullPath);
  return claims.slice(claims.length - queries.length).map(({ query }) => query!);
}

/** Reads "// preorders: 3, failing: 2", "// 4 preorders, all failing" and "// 4 preorders", of which none fail. */
function countsIn(comment: string): Counts | undefined {
  const both = /^\/\/ preorders: (\d+), failing: (\d+)/.exec(comment);
  if (both) return { preorders: Number(both[1]), failing: Number(both[2]) };
  const total = /^\/\/ (\d+) preorders(, all failing)?/.exec(comment);
  return total ? { preorders: Number(total[1]), failing: total[2] ? Number(total[1]) : 0 } : undefined;
}
