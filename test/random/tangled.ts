// Random queries with no plan: a few atoms over odd terms, which may alias, overlap, run backwards or be negative.

import fc from 'fast-check';
import { onceIn, shuffle, weighted, type ValueOf } from './choices.js';
import { callList, declareList, GLOBAL_BOUND, PLAIN_SPELLING } from './declarations.js';
import { layoutPairs, readSizeAlike, sizeOf } from './layouts.js';
import type { RandomQuery } from './queries.js';
import { formula, mentions, shift } from './text.js';

export const GREATEST_VALUE = 7;
const VARIABLES = ['a', 'b', 'c', GLOBAL_BOUND];

export const terms = fc
  .tuple(
    weighted({
      a: 12,
      b: 12,
      c: 9,
      0: 3,
      '(2 * a)': 1,
      'a + b': 1,
      'b - a': 2,
      'c - b': 1,
      '(a % 3)': 1,
      'c - (c % 2)': 1,
      ...{ '(b & ~1)': 1, '(a | 1)': 1, '(c >> 1)': 1, '(b ^ 2)': 1 },
    }),
    weighted({ 0: 10, 1: 3, 2: 2, 3: 1, 4: 1, '-1': 1 }),
  )
  .map(([base, offset]) => shift(base, Number(offset)));

const comparisons = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.tuple(terms, weighted({ '<=': 3, '<': 3, '==': 2, '!=': 1 }), terms).map((parts) => parts.join(' ')),
  },
  {
    weight: 1,
    arbitrary: fc
      .tuple(terms, fc.nat(2), fc.nat(1))
      .map(([term, divisor, rest]) => `(${term}) % ${divisor + 2} == ${rest}`),
  },
);

export const constraints = fc
  .tuple(weighted({ plain: 5, or: 2, not: 1 }), comparisons, comparisons)
  .map(
    ([kind, first, second]) => ({ plain: first, or: `(${first} || ${second})`, not: `!(${first} && ${second})` })[kind],
  );

const atoms = fc.record({
  kind: weighted({ list: 5, block: 2, cell: 3 }),
  /** Where it starts, unless that is where the atom before it ends. */
  start: fc.option(terms, { freq: 2 }),
  /** A cell's value. */
  end: terms,
  bound: fc.oneof(fc.constant('inf'), terms),
  states: fc.tuple(fc.constantFrom('1', '0', 'c'), fc.constantFrom('1', '0', 'c')),
});

type Atom = Omit<ValueOf<typeof atoms>, 'start'> & { readonly start: string };

/** What the consequent makes of an atom. */
const edits = fc.record({
  kind: weighted({ keep: 8, merge: 4, forget: 2, bound: 2, cut: 2, 'cut at witness': 1, end: 1, drop: 1 }),
  term: terms,
});

const choices = fc.record({
  layouts: layoutPairs,
  assumptions: fc.array(constraints, { maxLength: 2 }),
  atoms: fc.array(fc.tuple(atoms, edits), { minLength: 1, maxLength: 3 }),
  claim: fc.tuple(onceIn(6), constraints).map(([present, claim]) => (present ? claim : undefined)),
  witness: fc.tuple(weighted({ equation: 1, half: 1, cell: 2 }), terms),
  order: fc.nat(999),
});

export const tangledQueries: fc.Arbitrary<RandomQuery> = choices.map(writeQuery);

function writeQuery({
  layouts: [left, right],
  assumptions,
  atoms,
  claim,
  witness,
  order,
}: ValueOf<typeof choices>): RandomQuery {
  const given: Atom[] = [];
  const wanted: Atom[] = [];
  for (const [choice, edit] of atoms) {
    const atom = { ...choice, start: choice.start ?? (given.length > 0 ? endOf(given.at(-1)!) : 'a') };
    given.push(atom);
    wanted.push(...applyEdit(atom, edit, edit.kind === 'merge' ? wanted.pop() : undefined));
  }
  const write = (name: string, layout: typeof left, { kind, start, end, bound, states: [from, to] }: Atom) =>
    ({
      list: callList(name, layout, PLAIN_SPELLING, { start, end, from, to, kind: '1', bound, usedBound: 'inf' }),
      block: `blk(${start}, ${end})`,
      cell: `${start} |-> ${end}`,
    })[kind];

  const claimed = wanted.map((atom) => write('right', right, atom));
  const claims = claim ? [claim] : [];
  const existentials = mentions(claimed.join(), 'm') ? ['m'] : [];
  if (existentials.length > 0) {
    const cell = wanted.findIndex(({ kind }) => kind === 'cell');
    if (witness[0] === 'cell' && cell >= 0) claimed[cell] = `${wanted[cell].start} |-> m - (${witness[1]})`;
    else claims.push(`${witness[0] === 'half' ? '2 * m' : 'm'} == ${witness[1]}`);
  }
  const consequent = formula({ existentials, constraints: claims, atoms: shuffle(claimed, order) });
  const declarations = declareList('left', left, PLAIN_SPELLING) + declareList('right', right, PLAIN_SPELLING);
  const file = (box: string[]) =>
    `${declarations}var ${VARIABLES.join(', ')}\nentail {\n` +
    `  ${formula({ constraints: [...box, ...assumptions], atoms: given.map((atom) => write('left', left, atom)) })}\n` +
    `  |= ${consequent}\n}\n`;
  const used = VARIABLES.filter((name) => name !== GLOBAL_BOUND || mentions(declarations, name));
  return {
    boxed: file(used.map((name) => `${name} <= ${name === GLOBAL_BOUND ? sizeOf(left, 0) : GREATEST_VALUE}`)),
    open: file([]),
    limit: 2 * GREATEST_VALUE + 7,
    isDecidable: readSizeAlike(left, right),
  };
}

function applyEdit(atom: Atom, { kind, term }: ValueOf<typeof edits>, earlier: Atom | undefined): Atom[] {
  const range: Atom = { ...atom, kind: atom.kind === 'cell' ? 'block' : atom.kind, end: endOf(atom) };
  const cutAt = (middle: string) => [
    { ...range, end: middle },
    { ...range, start: middle },
  ];
  const merged = (first: Atom): Atom => ({ ...range, start: first.start, states: [first.states[0], atom.states[1]] });
  return {
    keep: [atom],
    merge: [earlier ? merged(earlier) : atom],
    forget: [{ ...range, kind: 'block' as const }],
    bound: [{ ...atom, bound: term }],
    cut: cutAt(term),
    'cut at witness': cutAt('m'),
    end: [{ ...atom, end: term }],
    drop: [],
  }[kind];
}

function endOf({ kind, start, end }: Atom): string {
  return kind === 'cell' ? shift(start, 1) : end;
}
