// Random queries over cells, spans and the paper's list, with alternatives on both sides, `true`, and free existentials.

import fc from 'fast-check';
import { onceIn, shuffle, weighted, type ValueOf } from './choices.js';
import type { RandomQuery } from './queries.js';
import { constraints, GREATEST_VALUE, terms } from './tangled.js';
import { formula, joinParts, mentions, operand, shift, type Parts } from './text.js';

const pieces = fc.record({
  kind: weighted({ hls: 5, chunk: 2, blk: 2, span: 1, cell: 2 }),
  /** What it is in the antecedent's second alternative. */
  otherKind: weighted({ hls: 3, chunk: 2, blk: 1, span: 1, cell: 1 }),
  /** A cell's value, or a bound. */
  term: fc.oneof(terms, fc.constantFrom('2', '3', '4')),
  isBounded: fc.boolean(),
});

/** What one alternative of the consequent makes of a piece. */
const views = fc.record({
  kind: weighted({
    ...{ same: 7, 'left over': 4, span: 2, blk: 1, 'any bound': 1, 'any start': 1, 'any end': 2 },
    ...{ 'first chunk': 2, 'last chunk': 2, 'two lists': 1, 'two spans': 1, 'some cell': 2, 'one cell': 1 },
  }),
  /** What is asked of the existential. */
  condition: weighted({ none: 6, inside: 2, 'below a term': 1, 'above a term': 1, even: 1, halved: 1 }),
  term: terms,
});

const choices = fc.record({
  pieces: fc.array(pieces, { minLength: 1, maxLength: 3 }),
  /** Where the pieces meet, if not at the variables in turn. */
  ends: fc.array(fc.option(terms, { freq: 2 }), { maxLength: 1 }),
  isNotEmpty: fc.boolean(),
  assumptions: fc.array(constraints, { maxLength: 1 }),
  hasSecondAntecedent: onceIn(4),
  consequents: fc.array(fc.array(views, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 2 }),
  /** The first alternative holds only under this constraint, and the second only under its negation. */
  guard: fc.tuple(onceIn(4), constraints).map(([present, guard]) => (present ? guard : undefined)),
  order: fc.nat(999),
});

const ENDS = ['a', 'b', 'c', 'd'];

interface Placed extends ValueOf<typeof pieces> {
  readonly start: string;
  readonly end: string;
}

export const branchingQueries: fc.Arbitrary<RandomQuery> = choices.map((choice) => {
  let end = 'a';
  const placed = choice.pieces.map((piece, index): Placed => {
    const start = end;
    end = piece.kind === 'cell' ? shift(start, 1) : ((index === 1 ? choice.ends[0] : undefined) ?? ENDS[index + 1]);
    return { ...piece, start, end };
  });
  const other = placed.map((piece, index) => (index === 0 ? { ...piece, kind: piece.otherKind } : piece));
  const assumptions = [...choice.assumptions, ...(choice.isNotEmpty ? [`a < ${placed[0].end}`] : [])];
  const guards = choice.guard ? [[choice.guard], [`!(${choice.guard})`]] : [];
  const consequents = choice.consequents.map((some, alternative) => {
    const parts = joinParts(
      placed.map((piece, index) => describe(piece, some[index], `${'mnk'[index]}${alternative}`)),
    );
    const atoms = parts.atoms.filter((atom, index) => atom !== 'true' || parts.atoms.indexOf(atom) === index);
    const constraints = [...parts.constraints, ...(guards[alternative] ?? [])];
    // A `true` by itself would be a constraint.
    return formula({
      ...parts,
      constraints,
      atoms: atoms.join() === 'true' ? ['emp', 'true'] : shuffle(atoms, choice.order),
    });
  });
  const file = (box: string[]) => {
    const antecedents = (choice.hasSecondAntecedent ? [placed, other] : [placed]).map((some) =>
      formula({ constraints: [...box, ...assumptions], atoms: some.map((piece) => atomOf(piece)) }),
    );
    return `var ${ENDS.join(', ')}\nentail {\n  ${antecedents.join('\n  | ')}\n  |= ${consequents.join('\n  | ')}\n}\n`;
  };
  const open = file([]);
  const used = ENDS.filter((name) => mentions(open.slice(open.indexOf('entail')), name));
  return {
    open,
    boxed: file(used.map((name) => `${name} <= ${name === 'a' ? 2 : GREATEST_VALUE}`)),
    limit: GREATEST_VALUE + 3,
    isDecidable: !mentions(open, 'exists') && !choice.ends[0],
  };
});

function atomOf({ kind, start, end, term, isBounded }: Placed, bound = isBounded ? term : 'inf'): string {
  if (kind === 'cell') return `${operand(start)} |-> ${operand(term)}`;
  return `${kind}(${start}, ${end}${kind === 'hls' || kind === 'chunk' ? `; ${bound}` : ''})`;
}

function describe(piece: Placed, { kind, condition, term }: ValueOf<typeof views>, name: string): Parts {
  const { start, end } = piece;
  const some = condition === 'halved' ? `${name} / 2` : name;
  const part = (sort: Placed['kind'], low: string, high: string) =>
    atomOf({ ...piece, kind: sort, start: low, end: high });
  const atoms = {
    same: [atomOf(piece)],
    'left over': ['true'],
    span: [part('span', start, end)],
    blk: [part('blk', start, end)],
    'any bound': [atomOf(piece, some)],
    'any start': [part(piece.kind, some, end)],
    'any end': [part(piece.kind, start, some)],
    'first chunk': [part('chunk', start, some), part('hls', some, end)],
    'last chunk': [part('hls', start, some), part('chunk', some, end)],
    'two lists': [part('hls', start, some), part('hls', some, end)],
    'two spans': [part('blk', start, some), part('span', some, end)],
    'some cell': [`${operand(some)} |-> ${operand(piece.term)}`, 'true'],
    'one cell': [`${operand(start)} |-> ${operand(some)}`, part('span', shift(start, 1), end)],
  }[kind];
  if (!mentions(atoms.join(), name)) return { atoms };
  const constraints = {
    none: [],
    halved: [],
    inside: [`${start} < ${some} < ${end}`],
    'below a term': [`${some} <= ${term}`],
    'above a term': [`${term} <= ${some}`],
    even: [`(${some} - ${operand(start)}) & 1 == 0`],
  }[condition];
  return { existentials: [name], constraints, atoms };
}
