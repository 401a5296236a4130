import { readdirSync, readFileSync } from 'node:fs';

const EXAMPLES = new URL('../../../examples/', import.meta.url);

/** Uses every rule of the grammar. */
export const EVERYTHING = `const N = -(2 * 3) % 4
var a, b'
fun f(x) = x & ~7 ^ N << 2 >> 1 | 1

/** A list. */
pred l(x, y; v, w) {
  x == y : emp
  | exists z, f. !(f > 1 || false) && z - x <= w : chunk(x, z; v) * l(z, y; v, w)
}

not sat q { true && 0 < a <= b' : l(a, b'; inf) }
entail { ∃z · a + (2 · N) ↦ -z ⊨ blk(a, 0x10) }
entail { (a | 1 == 3) | f(a) |-> a / 2 || emp |= span(a, f(a | 2)) * true | a & -8 == 0 }

word 32
proc assumed(p) forall n requires chunk(p, n) ensures exists m. result < m : chunk(p, m) | emp
not proc search(want)
  requires 0 < a && f(want) == want : hls(a, b')
  ensures result == 0 : hls(a, b'; want - 1)
    | hls(a, result)
{
  let t = assumed(a);
  while (t < b' && !(*t | 1 == 1))
    invariant hls(a, t; want - 1) * hls(t, b')
    decreases b' - t
  {
    if (f(*t) >= want) return -t;
    else if (t[-1] == 0) {
      break;
    } else
      continue;
    t[1] += **t >> 2 - - -1;
    * *t &= ~1;
    assert t |-> (want | 1) * true;
    assumed(2 * *t);
  }
  return;
}
`;

export const SAMPLES = [
  EVERYTHING,
  ...readdirSync(EXAMPLES, { recursive: true })
    .filter((name) => name.endsWith('.slah'))
    .sort()
    .map((name) => readFileSync(new URL(name, EXAMPLES), 'utf8')),
];
