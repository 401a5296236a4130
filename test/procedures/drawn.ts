// Small procedures. Most statements are safe, and each obligation has a few ways to fail by a little.

import fc from 'fast-check';

type Text = fc.Arbitrary<string>;
type Part = Text | string | number;

/** The template, with a drawn text in each gap. */
function text(pieces: TemplateStringsArray, ...gaps: Part[]): Text {
  return fc.tuple(...gaps.map(drawn)).map((values) => String.raw({ raw: pieces }, ...values));
}

function any(...parts: Part[]): Text {
  return fc.oneof(...parts.map(drawn));
}

/** The first, but for once in a while. */
function mostly(usual: Part, ...slips: Part[]): Text {
  return fc.oneof({ arbitrary: drawn(usual), weight: 9 }, { arbitrary: any(...slips), weight: 1 });
}

function several(part: Text, minLength: number, maxLength: number): Text {
  return fc.array(part, { minLength, maxLength }).map((parts) => parts.join('\n'));
}

function drawn(part: Part): Text {
  return typeof part === 'object' ? part : fc.constant(String(part));
}

const DEFINITIONS = `var b, e
fun half(t) = t / 2
proc put(a, w) requires blk(a, a + 1) ensures a |-> w { *a = w; }
proc swap(a, c) forall m, n requires a |-> m * c |-> n ensures result == m : a |-> n * c |-> m {
  let old = *a; *a = *c; *c = old; return old;
}
proc least(a, c) ensures result == a && a <= c | result == c && c < a { if (a <= c) return a; return c; }
proc fill(a, n) requires span(a, a + n) ensures result == n : span(a, a + n) {
  if (n == 0) return 0;
  *a = 1; let more = fill(a + 1, n - 1); return more + 1;
}
proc clear(a, c) requires hls(a, c) ensures hls(a, c) { if (a < c) a[1] = 0; }
proc first(b) forall n requires chunk(b, n) ensures result == n : chunk(b, n) { return b + *b; }`;

const small = any(0, 1, 2, 3);
const local = any('r', 's');
const name = any('x', 'y', 'r', 's');
const cell = any('*p', 'p[1]', '*q', '*p', 'p[1]', '*q', 'p[2]', 'p[x & 1]', mostly('p[x]', 'q[1]', 'p[-1]', '**p'));
const atom = any(name, name, cell);
const relation = any('<', '<=', '==', '!=', '>', '>=');

/** It may be negative, or too large for a word. */
const risky = any(text`${atom} - ${any(1, name)}`, text`${atom} + ${any(12, 14, 28)}`, text`${atom} << 3`);
const operand = mostly(atom, text`(${risky})`);
const operation = any(
  text`${operand} & ${any(1, 2, 3, 6, '~1')}`,
  text`${operand} ${any('|', '^')} ${any(1, 2)}`,
  text`${operand} ${any('/', '%')} ${any(2, 3, 4)}`,
  text`${operand} >> 1`,
  text`half(${operand})`,
);
const value = mostly(any(small, atom, atom, text`${atom} + ${any(1, name)}`, operation, operation), risky);

const comparison = text`${any(operand, operand, operation)} ${relation} ${any(small, name)}`;
const guarded = any(
  text`${mostly('q < p + 3', 'q <= p + 3', 'q >= p + 3')} ${mostly('&&', '||')} q[1] ${relation} ${small}`,
  text`${mostly('q == p', 'q != p')} ${mostly('||', '&&')} q[-1] ${relation} ${small}`,
  text`${mostly('y <= x', 'y <= x + 1')} && x - y ${relation} ${small}`,
  text`0 ${mostly('<', '<=')} x <= p[x - 1]`,
);
const condition = any(comparison, comparison, guarded, text`!(${comparison} ${any('&&', '||')} ${comparison})`);

const assignment = any(
  text`${any(local, cell)} = ${value};`,
  text`${any(local, cell)} ${any('+= 1', '+= x', '&= ~1', '|= 2', mostly('+= 2', '-= 1'))};`,
);
const call = any(
  text`put(${mostly(any('p', 'q', 'p + 1'), 'q + 1')}, ${value});`,
  text`${any(local, '*p')} ${any('=', '+=')} swap(p, ${mostly(any('p + 1', 'p + 2'), 'q')});`,
  text`${local} = least(${value}, ${atom});`,
  text`${local} = fill(${mostly('p + 1', 'q')}, x);`,
);
const assertion = text`assert ${mostly(
  any('blk(q, q + 1)', 'exists w. p |-> w', 'x < 2 | 2 <= x : blk(p, p + x)'),
  text`${name} ${relation} ${small}`,
  'p |-> u',
  'blk(q, q + 2)',
)};`;
const shadowing = text`if (${condition}) { let r = ${any('x', 'y + 1')}; ${assignment} s += r; }`;

function statement(depth: number, inLoop: boolean): Text {
  const jump = any(text`return ${value};`, ...(inLoop ? ['break;', 'continue;'] : []));
  const simple = any(assignment, assignment, assignment, call, assertion, text`if (${condition}) ${jump}`);
  if (depth === 0) return simple;
  const inner = several(statement(depth - 1, inLoop), 1, 2);
  return any(simple, simple, text`if (${condition}) { ${inner} } else { ${inner} }`, loop(depth));
}

function loop(depth: number): Text {
  const i = `i${depth}`;
  const part = mostly('blk(p, p + 4)', 'blk(p, p + 2)', 'p |-> u * blk(p + 1, p + 4)', 'blk(p, p + 5)');
  return text`if (true) {
let ${i} = 0;
while (${i} < ${any('x', 'y')})
  invariant ${i} <= ${mostly(3, 2)} && ${mostly('true', text`${local} <= 3`)} : ${part}
  decreases ${mostly(3, 2)} - ${i}
{
${i} += ${mostly(1, 0, 2)};
${several(statement(depth - 1, true), 1, 2)}
}
}`;
}

/** A loop that has only the last two cells, and leaves in each way. */
const framedLoop = text`let k = 2;
while (k < ${mostly(4, 5)}) invariant 2 <= k <= 4 : blk(p + 2, p + 4) decreases ${mostly(4, 3)} - k {
${mostly('p[k]', '*q', 'p[k - 1]')} = ${any(small, name)};
k += 1;
if (${name} ${relation} ${small}) ${any('break;', 'continue;', 'return x;', 'r = k;', 'if (k == 3) s = least(k, 4);')}
}`;

const walk = text`let t = b;
while (t ${mostly('<', '<=')} e) invariant ${mostly('hls(b, t) * hls(t, e)', 'hls(t, e)', 'hls(b, e)')} decreases e - t {
if (*t ${relation} ${any(2, 3, 'x')}) ${any('break;', 'return *t;', 'r = *t;', 't[1] = x;', mostly('s = t[1];', 't[2] = 0;', '*t = 2;'))}
${any('t += *t;', 't = first(t);')}
}
${any('', text`if (t ${mostly('<', '<=')} e) s = *t;`, 'if (b + x < e) r = b[x];')}`;

/** So many states follow these that they are joined. */
const row = several(
  text`if (${any(name, '*p', 'p[1]')} ${relation} ${any(small, name)}) ${any(local, '*p', 'p[1]', 'p[2]')} ${any(
    text`= ${any(small, name)}`,
    text`+= ${any(1, 2)}`,
  )};`,
  4,
  6,
);

/** Exact states multiply along these, and cannot be joined. */
const crowd = several(
  any(
    text`p[${any('x', 'y', '*p & 3', 'r & 3', '3 - x')}] = ${any(small, name)};`,
    text`if (${name} ${relation} ${small}) ${any(call, 'clear(b, e);')}`,
    text`if (${name} ${relation} ${small}) { ${call} } else { ${any(assignment, 'clear(b, e);')} }`,
  ),
  4,
  5,
);

const SMALL = 'x <= 3 && y <= 3 && u <= 3 && v <= 3 && p <= 1 && p <= q <= p + 3';
const CELLS = 'p |-> u * p + 1 |-> v * blk(p + 2, p + 4)';

/** The procedure `f`, whose `ensures` has a gap for a constraint. */
export interface Sketch {
  readonly before: string;
  readonly after: string;
}

function sketches(body: Text, list = ''): fc.Arbitrary<Sketch> {
  const requires = any(
    `${SMALL} : ${CELLS}${list}`,
    `${SMALL} && x < 2 : ${CELLS}${list}\n  | ${SMALL} && u == v : ${CELLS}${list}`,
    mostly(`${SMALL} && y <= x : ${CELLS}${list}`, `${SMALL} && 3 < x + y : ${CELLS} * q |-> 0${list}`),
  );
  return fc.record({
    before: text`${any('', '', 'word 5\n')}${DEFINITIONS}\nproc f(p, q, x, y) forall u, v\nrequires ${requires}\nensures `,
    after: text` : blk(p, p + 4)${list} {\nlet r = x;\nlet s = 0;\n${body}\nreturn ${any('r + s', 'r + *p', 's + p[1]', '*q')};\n}`,
  });
}

/** Its `requires` has few models or none. */
export const CRAMPED = text`var b, e
proc f(p, x) requires p ${relation} ${small} && x + b ${relation} ${any('e', 'p', 2)} && e <= ${any(1, 3)}
  : ${any('p |-> x', 'p - 2 |-> x - 1', 'chunk(p, e)')} * ${any('blk(b, e)', 'hls(b, e)', 'blk(0, x)')}
ensures ${any('false', 'x < 2')} { }`;

export const STRAIGHT = sketches(
  several(any(assignment, assignment, call, text`if (${condition}) ${assignment}`), 1, 3),
);
export const NESTED = sketches(any(several(statement(2, false), 1, 2), loop(2), text`${assignment}\n${framedLoop}`));
export const SHADOWING = sketches(text`${shadowing}\n${assignment}`);
export const JOINED = sketches(row);
export const CROWDED = sketches(crowd, ' * hls(b, e)');
export const LISTS = sketches(text`${assignment}\n${walk}`, ' * hls(b, e)');

/** It calls itself on the rest of a list, or of a block. */
export const RECURSIVE = any(
  text`var b, e
proc f(t) requires hls(t, e) ensures ${mostly('2 * result <= e - t', '3 * result <= e - t', 'result < e - t')} : hls(t, e) {
if (t ${mostly(any('==', '>='), '>', '!=')} e) return ${mostly(0, 1)};
${mostly(any('', 't[1] = 0;'), 't[2] = 0;', '*t = 2;')}
let n = f(t + ${mostly('*t', 2, 't[1]')});
return n + ${mostly(any(0, 1), 2)};
}`,
  text`proc f(p, n) forall v requires p + n |-> v * span(p, p + n)
ensures result == ${mostly('v + n', 'v', 'v + 2 * n')} : span(p, p + n) * p + n |-> v {
if (n ${mostly('== 0', '<= 1')}) return ${mostly(any('*p', 'p[n]'), 0)};
${mostly(any('*p', 'p[n - 1]'), 'p[1]', 'p[n]')} = ${small};
let w = f(p + 1, n - ${mostly(1, 0, 2)});
return w + 1;
}`,
);
