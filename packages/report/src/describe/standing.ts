import type { AnyQuery, Claim, Verdict } from '#logic';

/** Whether a query's claim is true. */
export type Standing = 'holds' | 'fails' | 'unknown';

/** A claim with no error in it. */
export type ValidClaim = Claim & { readonly query: AnyQuery };

export const MARKS: Readonly<Record<Standing, string>> = { holds: '✓', fails: '✗', unknown: '?' };

/** A preorder is held to be valid. */
export const PREORDER_STANDINGS = { valid: 'holds', invalid: 'fails', unknown: 'unknown' } as const;

export function standingOf({ expected }: Pick<Claim, 'expected'>, { verdict }: { verdict: Verdict }): Standing {
  if (verdict === 'unknown') return 'unknown';
  return expected === undefined || expected === verdict ? 'holds' : 'fails';
}

/** The verdict, and the claim too where that starts with `not`: "valid", "invalid, as claimed". */
export function verdictWords({ expected }: Pick<Claim, 'expected'>, { verdict }: { verdict: Verdict }): string {
  if (verdict === 'unknown' || (expected !== 'invalid' && expected !== 'unsat')) return verdict;
  return verdict === expected ? `${verdict}, as claimed` : `${verdict}, but claimed ${expected}`;
}
