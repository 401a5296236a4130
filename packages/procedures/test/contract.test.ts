// What the manual says of procedures, sentence by sentence.

import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { mainOf, obligationOf, printRemainder, statementsIn } from '#logic';
import { decide } from '../../solver/src/engine.js';
import { statesBefore } from '../src/index.js';
import { PATIENT, programOf, verified, z3 } from './harness.js';

/** `valid`, or each failure's obligation and where its run starts. */
function outcomeOf(source, options) {
  const result = verified(programOf(source), options);
  if (result.verdict === 'unknown') return `unknown: ${result.reason}`;
  if (result.verdict === 'valid') return result.vacuous ? 'vacuous' : 'valid';
  return result.failures.map(({ breakdown, start }) => `${breakdown.obligation} from ${start.kind}`).join(', ');
}

function examples(title, rows) {
  describe(title, () => test.each(rows)('%s: %s', (_, outcome, source) => expect(outcomeOf(source)).toBe(outcome)));
}

const SET = 'proc set(p, v) requires blk(p, p + 1) ensures p |-> v { *p = v; }';

examples('statements', [
  ['nothing returned is 0', 'valid', 'proc f() ensures result == 0 { return; }'],
  ['the end returns 0', 'ensures from entry', 'proc f() ensures result == 1 { }'],
  [
    '&& stops early',
    'valid',
    'proc f(p) requires p == 0 | p |-> 1 ensures p == 0 | p |-> 1 { if (p != 0 && *p == 1) return; }',
  ],
  [
    '|| goes on',
    'access from entry',
    'proc f(p) requires p == 0 | p |-> 1 ensures p == 0 | p |-> 1 { if (p != 0 || *p == 1) return; }',
  ],
  [
    'a block has its own names',
    'valid',
    'proc f() ensures result == 1 { let x = 1; if (b < e) { let y = 2; x = y - 1; } let y = x; return y; }',
  ],
  [
    'a cell before a pointer',
    'valid',
    'proc f(p) requires p - 1 |-> 7 ensures result == 7 : p - 1 |-> 7 { return p[-1]; }',
  ],
  ['compound stores', 'valid', 'proc f(p) requires p |-> 6 ensures p |-> 11 { *p += 2; *p -= 1; *p &= ~4; *p |= 8; }'],
  [
    'an assertion changes nothing',
    'valid',
    'proc f() requires b < e : hls(b, e) ensures hls(b, e) { assert exists n. chunk(b, n); assert b + 2 <= e; }',
  ],
  [
    'an assertion can fail',
    'assert from entry',
    'proc f() requires hls(b, e) ensures hls(b, e) { assert exists n. chunk(b, n); }',
  ],
  ['a contract without a model', 'vacuous', 'proc f() requires hls(b, b + 1) { *e = 0; }'],
  [
    'each failing statement is reported',
    'access from entry, range from entry',
    'proc f(n) { if (n == 1) *b = 0; if (n == 2) return n - 3; }',
  ],
]);

examples('ranges', [
  ['partial sums are free', 'valid', 'word 8 proc f(x, y) requires y <= x { return x + 300 - y - 300; }'],
  ['a sum overflows', 'range from entry', 'word 8 proc f(x) { return x + 1; }'],
  ['without a word it does not', 'valid', 'proc f(x) { return x + 1; }'],
  [
    'what is read fits',
    'valid',
    'word 8 proc f(p) requires blk(p, p + 1) ensures result < 256 : blk(p, p + 1) { return *p; }',
  ],
  ['variables fit', 'valid', 'word 8 proc f() ensures b < 256 { }'],
  ['forall names need not', 'ensures from entry', 'word 8 proc f() forall n ensures n < 256 { }'],
  ['a masked value', 'range from entry', 'word 8 proc f(x) { return (x + 7) & ~7 & 0x7f; }'],
  ['a shifted value', 'range from entry', 'word 8 proc f(x) { return (x + x) >> 1; }'],
  ['a divided value', 'range from entry', 'proc f(x) { return 1 + (x - 1) / 2; }'],
  ['an address', 'range from entry', 'word 8 proc f(p) requires blk(p, p + 2) ensures blk(p, p + 2) { p[1] = 0; }'],
  ['an argument', 'range from entry', 'proc g(x) proc f(x) { g(x - 1); }'],
]);

examples('calls', [
  [
    'of two cells that fit, the one of a parameter',
    'valid',
    'proc g() forall q requires q |-> 0 ensures q |-> 1 proc f(p) requires b |-> 0 * p |-> 0 ensures b |-> 0 * p |-> 1 { g(); }',
  ],
  [
    'the rest comes back unchanged',
    'valid',
    `${SET} proc f(p) requires p |-> 1 * p + 1 |-> 2 ensures p |-> 5 * p + 1 |-> 2 { set(p, 5); }`,
  ],
  ['a part of a block', 'valid', `${SET} proc f(p) requires b <= p < e : blk(b, e) ensures blk(b, e) { set(p, 5); }`],
  [
    'no such part',
    'requires from entry',
    `${SET} proc f(p) requires b <= p <= e : blk(b, e) ensures blk(b, e) { set(p, 5); }`,
  ],
  [
    'only the contract is known',
    'ensures from call',
    'proc g() { return 1; } proc f() ensures result == 1 { return g(); }',
  ],
  [
    'a run goes into the body',
    'ensures from entry',
    'proc g(x) { return x + 2; } proc f(x) ensures result != 5 { return g(x); }',
  ],
  ['an assumed callee has no runs', 'ensures from call', 'proc g() proc f() ensures result == 1 { return g(); }'],
  [
    'forall names are found',
    'valid',
    'proc g(p) forall v requires p |-> v ensures p |-> v + 1 proc f(p) requires p |-> 1 ensures p |-> 3 { g(p); g(p); }',
  ],
  [
    'what comes back is apart from the rest',
    'valid',
    'proc new() ensures result |-> 0 proc f() requires b |-> 1 ensures result != b : b |-> 1 * result |-> 0 { return new(); }',
  ],
  [
    'it may be what was given away',
    'ensures from call',
    'proc new() ensures result |-> 0 proc free(p) requires blk(p, p + 1) proc f() requires b |-> 1 ensures result != b : result |-> 0 { free(b); return new(); }',
  ],
  [
    'a use after free',
    'access from call',
    'proc free(p) requires blk(p, p + 1) proc f() requires b |-> 1 { free(b); *b = 0; }',
  ],
  [
    'a callee that never returns',
    'valid',
    'proc abort() ensures false proc f(n) ensures result < 5 { if (n >= 5) abort(); return n; }',
  ],
  [
    'recursion',
    'valid',
    'proc f(t) requires hls(t, e) ensures 2 * result <= e - t : hls(t, e) { if (t == e) return 0; let n = f(t + *t); return n + 1; }',
  ],
  [
    'recursion that is wrong deep down',
    'ensures from entry',
    'proc f(t) requires hls(t, e) ensures 2 * result <= e - t : hls(t, e) { if (t == e) return 0; let n = f(t + *t); return n + 2; }',
  ],
  [
    'a parameter named as a variable of the callee',
    'ensures from entry',
    'proc g() ensures result == b { return b; } proc f(b) ensures result == b { return g(); }',
  ],
]);

const COUNT = 'let i = 0; while (i < n) invariant i <= n';

examples('loops', [
  [
    'unassigned names keep their values',
    'valid',
    `proc f(n) ensures result == 7 + n { let k = 7; ${COUNT} { i += 1; } return k + i; }`,
  ],
  [
    'assigned ones do not',
    'ensures from loop',
    `proc f(n) ensures result == 7 { let k = 7; ${COUNT} { i += 1; k = 7; } return k; }`,
  ],
  [
    'the rest comes back on break',
    'valid',
    `proc f(n) requires b |-> 3 ensures b |-> 3 { ${COUNT} { if (i == 2) break; i += 1; } assert b |-> 3; }`,
  ],
  ['and on return', 'valid', `proc f(n) requires b |-> 3 ensures b |-> 3 { ${COUNT} { if (i == 2) return; i += 1; } }`],
  [
    'it cannot be touched, which is no bug of the code',
    'access from loop',
    `proc f(n) requires b |-> 3 ensures b |-> 3 { ${COUNT} { *b = 3; i += 1; } }`,
  ],
  [
    'unless the run goes wrong anyway',
    'access from entry',
    `proc f(n) requires b |-> 3 ensures b |-> 3 { ${COUNT} { *b = 4; i += 1; } }`,
  ],
  [
    'what is known of it stays known',
    'valid',
    `proc f(n) requires b < e : hls(b, e; 2) ensures hls(b, e; 2) { ${COUNT} { assert (e - b) % 2 == 0; i += 1; } }`,
  ],
  ['before the loop', 'invariant from entry', 'proc f(n) { let i = 1; while (i < n) invariant i <= n { i += 1; } }'],
  ['after a round', 'invariant from entry', `proc f(n) { ${COUNT} { i += 2; } }`],
  ['continue ends a round', 'invariant from entry', `proc f(n) { ${COUNT} { i += 2; if (i > n) continue; i -= 1; } }`],
  ['break does not', 'valid', `proc f(n) { ${COUNT} { i += 2; if (i > n) break; } }`],
  [
    'a leak in a round',
    'invariant from call',
    `proc new() ensures result |-> 0 proc f(n) { ${COUNT} { let p = new(); i += 1; } }`,
  ],
  ['a loop need not end', 'valid', 'proc f() ensures false { while (true) invariant emp { } }'],
  ['unless it says so', 'decreases from entry', `proc f(n) { ${COUNT} decreases n - i { if (i != 1) i += 1; } }`],
  ['a negative measure', 'decreases from entry', `proc f(n) { ${COUNT} decreases n - i - 1 { i += 1; } }`],
  [
    'a bug in the third round',
    'access from entry',
    `proc f(n) { let k = 0; ${COUNT} { k += 2; if (k == 6) *b = 0; i += 1; } }`,
  ],
  [
    'a loop that fills a whole word of bytes',
    'ensures from entry',
    `proc fill(p, n) requires span(p, p + n) ensures span(p, p + n)
     { let i = 0; while (i < n) invariant span(p, p + n) { p[i] = 0; i += 1; } }
     proc f(p, n) forall tag requires n == 9 : blk(p, p + 8) * p + 8 |-> tag
       ensures tag < 100 : blk(p, p + 9) | blk(p, p + 8) * p + 8 |-> tag { fill(p, n); }`,
  ],
  [
    'a bug that needs more rounds',
    'access from loop',
    `proc f(n) requires n < 3 { let k = 0; ${COUNT} { k += 2; if (k == 6) *b = 0; i += 1; } }`,
  ],
  [
    'nested loops',
    'valid',
    `proc f() requires hls(b, e) ensures hls(b, e) {
       let t = b;
       while (t < e) invariant hls(b, t) * hls(t, e) decreases e - t {
         let stop = t + *t;
         let i = t + 1;
         while (i < stop) invariant t < i : blk(t + 1, stop) decreases stop - i { *i = 0; i += 1; }
         t += *t;
       }
     }`,
  ],
  [
    'a list that a loop builds',
    'valid',
    `proc f() requires (e - b) % 4 == 0 : span(b, e) ensures hls(b, e; 4) {
       let t = b;
       while (t != e) invariant (e - t) % 4 == 0 : hls(b, t; 4) * span(t, e) decreases e - t { *t = 4; t += 4; }
     }`,
  ],
  [
    'an invariant that lets the memory vanish',
    'ensures from loop',
    `proc f() requires blk(b, e) ensures blk(b, e) {
       let i = b;
       while (i < e) invariant b <= i : blk(b, e) | i == e { *i = 0; i += 1; }
     }`,
  ],
]);

describe('many branches', () => {
  const branches = (step) => Array.from({ length: 20 }, (_, index) => step(index)).join(' ');
  const counting = (bound) => `proc f(p) requires blk(p, p + 20) ensures result <= ${bound} : blk(p, p + 20) {
    let n = 0; ${branches((index) => `if (p[${index}] > 0) { n += 1; p[${index}] = 0; }`)} return n; }`;
  test('are joined', () => expect(outcomeOf(counting(20))).toBe('valid'));
  test('and keep the one path that fails', () => expect(outcomeOf(counting(19))).toBe('ensures from entry'));

  test('keep the sum of two counts', () => {
    const source = `proc f(p) requires blk(p, p + 20) ensures result == 20 : blk(p, p + 20) {
      let m = 0; let n = 0; ${branches((index) => `if (p[${index}] > 0) m += 1; else n += 1;`)} return m + n; }`;
    expect(outcomeOf(source)).toBe('valid');
  });

  const parameters = Array.from({ length: 20 }, (_, index) => `a${index}`).join(', ');
  const calling = (bound) => `proc add(p, d) forall v requires p |-> v ensures p |-> v + d { *p += d; }
    proc touch() requires hls(b, e) ensures hls(b, e) { if (b < e) b[1] = 0; }
    proc f(p, ${parameters}) requires p |-> 0 * hls(b, e) ensures exists n. n <= ${bound} : p |-> n * hls(b, e) {
      ${branches((index) => `if (a${index} > 0) { add(p, 2); touch(); } else add(p, 1);`)} }`;
  test('that make calls are joined', () => expect(outcomeOf(calling(40))).toBe('valid'));
  test('and keep the one path that fails too', () => expect(outcomeOf(calling(39))).toBe('ensures from entry'));

  const bumping = (
    unit,
  ) => `proc f(${parameters}) requires b % 8 == 0 && b <= e ensures result % ${unit} == 0 && result <= e {
    let p = b; ${branches((index) => `if (p + ((a${index} + 7) & ~7) <= e) p += (a${index} + 7) & ~7;`)} return p; }`;
  test('keep the alignment and the bound of a pointer', () => expect(outcomeOf(bumping(8))).toBe('valid'));
  test('and no more of it', () => expect(outcomeOf(bumping(16))).toBe('ensures from entry'));

  const flagging = (last) => `proc f(p, ${parameters}) requires exists v. v < 1 << 20 : p |-> v
    ensures exists v. v < 1 << 20 : p |-> v {
      ${branches((index) => `if (a${index} == 0) *p &= ~(1 << ${index}); else *p |= 1 << ${index === 19 ? last : index};`)} }`;
  test('keep the bits of a word apart', () => expect(outcomeOf(flagging(19))).toBe('valid'));
  test('and find the one that is too high', () => expect(outcomeOf(flagging(20))).toBe('ensures from entry'));

  const scattering = (read) => `proc f(p, n, ${parameters})
    requires ${branches((index) => `a${index} < n &&`)} true : blk(p, p + n) ensures result == ${read} : blk(p, p + n) {
      ${branches((index) => `p[a${index}] = ${index};`)} return p[a${read}]; }`;
  test('stores in no known order are not put in order', () => expect(outcomeOf(scattering(19))).toBe('valid'));
  test('yet one may overwrite another', () => expect(outcomeOf(scattering(18))).toBe('ensures from entry'));
});

test('the states before a statement say when a failure may have hidden others', () => {
  const isPartial = (value) => {
    const program = programOf(`proc g(p) requires p |-> 0 ensures p |-> 0 {}
      proc f(p) requires ${value} ensures blk(p, p + 1) { g(p); return; }`);
    return statesBefore(program, mainOf(program).body[1].site, PATIENT, z3).isPartial;
  };
  expect(['p |-> 0', 'blk(p, p + 1)'].map(isPartial)).toEqual([false, true]);
});

test('the states before a statement have the names of the code, also for a second local of one name', () => {
  const program = programOf('proc f() { if (true) { let i = 1; } let i = 2; return i; }');
  const { states } = statesBefore(program, mainOf(program).body[2].site, PATIENT, z3);
  expect(states.map(printRemainder)).toEqual(['i == 2 : emp']);
});

test("a parameter is not taken for a callee's variable of its name", () => {
  const program = programOf('var g proc set() ensures g == 5 proc f(g) requires g == 1 { set(); *g = 0; }');
  const [failure] = verified(program).failures;
  const [own] = mainOf(program).parameters;
  expect(mainOf(program).spellings).toEqual([[own, 'g']]);
  expect([failure.model.stack.get('g'), failure.model.stack.get(own)]).toEqual([5n, 1n]);
  expect(decide(obligationOf(program, failure), PATIENT, z3).verdict).toBe('invalid');
});

test('a statement that no state reaches is named, and those after it are not', () => {
  const program = programOf('proc f(n) requires n < 3 { if (n > 5) { let x = 1; return x; } return 0; return 1; }');
  const { sites } = mainOf(program);
  expect(verified(program).unreachable.map((site) => sites[site].text)).toEqual(['let x = 1;', 'return 1;']);
});

test('when time runs out, the obligation is named', () => {
  let ms = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => ms++);
  onTestFinished(() => clock.mockRestore());
  const source = `proc f(p) requires p + 100 < e : blk(p, e) ensures blk(p, e) { let t = p; ${'*t = 0; t += 1; '.repeat(100)} }`;
  expect(outcomeOf(source, { timeoutMs: 50 })).toMatch(
    /^unknown: the (access|range) at `.*;` was not decided: the time limit of 0.05 s ran out$/,
  );
});

test('a copy that overruns is blamed for the cell that is not owned, and not for one that is set aside', () => {
  const program = programOf(`proc copy(p) requires blk(p, p + 2) ensures blk(p, p + 2) {
    while (true) invariant emp { p[2] = *p; }
  }`);
  const [{ breakdown, start }] = verified(program).failures;
  expect([start.kind, breakdown.isWrite, breakdown.isSetAside]).toEqual(['entry', true, false]);
});

test('a walk along a free list with a state and a total needs no Z3', () => {
  const program = programOf(`pred heap(x, link, free, total, y, after, last) {
      x == y && link == after && total == 0 && free == last : emp
      | exists n. 8 <= n && n % 8 == 0 : x |-> n + 1 * blk(x + 1, x + n) * heap(x + n, link, 0, total, y, after, last)
      | exists n, next. 8 <= n && n % 8 == 0 && link == x && free == 0
        : x |-> n * x + 1 |-> next * blk(x + 2, x + n) * heap(x + n, next, 1, total - n, y, after, last)
    }
    proc sum(first) forall total, last requires heap(b, first, 0, total, e, e, last)
      ensures result == total : heap(b, first, 0, total, e, e, last)
    {
      let p = first;
      let seen = 0;
      while (p != e) invariant exists s. heap(b, first, 0, seen, p, p, s) * heap(p, p, s, total - seen, e, e, last)
      { seen += *p; p = p[1]; }
      return seen;
    }`);
  const { verdict, trace } = verified(program, { trace: true });
  expect([verdict, trace.filter(({ by }) => by.includes('Z3'))]).toEqual(['valid', []]);
});

test('the states before a statement are in the names of the procedure', () => {
  const program = programOf(`proc f(want) requires hls(b, e) ensures hls(b, e) {
    let t = b;
    while (t < e) invariant hls(b, t) * hls(t, e) { let size = *t; if (size > want) return t; t += size; }
  }`);
  const written = ({ site }) => statesBefore(program, site, PATIENT, z3).states.map(printRemainder);
  expect(statementsIn(mainOf(program).body).map(written)).toMatchInlineSnapshot(`
    [
      [
        "hls(b, e)",
      ],
      [
        "t == b : hls(b, e)",
      ],
      [
        "t < e : hls(b, t) * hls(t, e)",
      ],
      [
        "hls(b, t) * chunk(t, t + size) * hls(size + t, e)",
      ],
      [
        "size > want : hls(b, t) * chunk(t, t + size) * hls(size + t, e)",
      ],
      [
        "size <= want : hls(b, t) * chunk(t, t + size) * hls(size + t, e)",
      ],
    ]
  `);
});
