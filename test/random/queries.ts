// Random queries, as the text of a file.

import type fc from 'fast-check';
import { describePiece, place, SHARED_BOUND, SHARED_VALUE, type Declared, type Placed } from './antecedents.js';
import { shuffle } from './choices.js';
import { describeConsequent } from './consequents.js';
import { callList, chunkAtoms, declareList, GLOBAL_BOUND, shapeConstraints, type Spelling } from './declarations.js';
import { hasFlag, PAPER_LAYOUT, readSizeAlike, sizeOf, type Layout } from './layouts.js';
import { sketches, type Sketch, type SketchOptions } from './sketches.js';
import { formula, joinParts, mentions, shift } from './text.js';

export interface RandomQuery {
  /** An entailment whose constraints keep its variables small, so that the oracle can go through its models. */
  readonly boxed: string;
  /** The same without those constraints, and so with more models. */
  readonly open: string;
  /** The oracle looks at no address past it. */
  readonly limit: number;
  /** A decision is promised, so `unknown` is a bug. */
  readonly isDecidable: boolean;
}

export function randomQueries(options: SketchOptions): fc.Arbitrary<RandomQuery> {
  return sketches(options).map(writeQuery);
}

export function writeQuery(sketch: Sketch): RandomQuery {
  const [leftLayout, rightLayout] = sketch.layouts;
  const left = declare('left', leftLayout, sketch.spellings[0]);
  const right = declare('right', rightLayout, sketch.spellings[1]);
  const placed = place(sketch.pieces, [left, right]);
  const antecedent = joinParts(placed.map((piece, index) => describePiece(piece, placed[index + 1])));
  const described = describeConsequent(placed, sketch.claim, right);
  const consequent = formula(
    sketch.spatial === 'antecedent'
      ? {
          constraints: describeConsequent(
            placed.map((piece) => ({ ...piece, view: 'nothing' })),
            sketch.claim,
            right,
          ).constraints,
        }
      : { ...described, atoms: shuffle(described.atoms, 7 * sketch.order) },
  );
  const anyHeap = sketch.spatial === 'consequent' && described.existentials.length === 0;
  const atoms = anyHeap ? undefined : shuffle(antecedent.atoms, sketch.order);
  const text = `${formula({ ...antecedent, atoms })} |= ${consequent}`;
  const declarations = [...left.declarations, ...right.declarations].filter(({ name }) => mentions(text, name));
  const declared = declarations.map((declaration) => declaration.text).join('');

  const box = boxOf(placed, leftLayout).filter(
    ({ name }) => name.startsWith('p') || mentions(name === GLOBAL_BOUND ? declared + text : text, name),
  );
  const existentials = placed
    .filter(({ hidden, end }) => hidden && !end.includes(' ') && end !== 'p0' && !mentions(consequent, end))
    .map(({ end }) => end);
  const variables = box.map(({ name }) => name).filter((name) => !existentials.includes(name));
  const file = (constraints: readonly string[]) =>
    `${declared}var ${variables.join(', ')}\n` +
    `entail {\n  ${formula({ existentials, constraints, atoms })}\n  |= ${consequent}\n}\n`;
  return {
    boxed: file([...box.map(({ name, most }) => `${name} <= ${most}`), ...antecedent.constraints]),
    open: file(antecedent.constraints),
    limit: Math.max(
      sizeOf(leftLayout, 3),
      placed.reduce((total, { greatestLength }) => total + greatestLength, 4),
    ),
    isDecidable:
      readSizeAlike(leftLayout, rightLayout) && (!mentions(text, 'hls') || readSizeAlike(PAPER_LAYOUT, rightLayout)),
  };
}

function declare(
  name: string,
  layout: Layout,
  spelling: Spelling,
): Declared & { declarations: { name: string; text: string }[] } {
  const chunk = (start: string, end: string, flag: string) =>
    `${name}_chunk(${[start, end, ...(hasFlag(layout) ? [flag] : [])].join(', ')})`;
  const fields = { start: 'x', end: 'z', size: 'z - x', flag: 'f', link: 'link' };
  const body = formula({
    existentials: layout.linkCell === 'none' ? [] : [fields.link],
    constraints: shapeConstraints(layout, fields),
    atoms: chunkAtoms(layout, fields),
  });
  return {
    layout,
    chunk,
    list: (values) => callList(name, layout, spelling, values),
    declarations: [
      { name, text: declareList(name, layout, spelling) },
      { name: `${name}_chunk`, text: `pred ${chunk('x', 'z', 'f')} { ${body} }\n` },
    ],
  };
}

/** Each variable that a query may use, with its greatest value. */
function boxOf(placed: readonly Placed[], layout: Layout): { name: string; most: string }[] {
  return [
    { name: 'p0', most: placed.some(({ kind }) => kind === 'jump') ? '4' : '1' },
    ...placed
      .filter(({ end, index }) => end === `p${index + 1}`)
      .map(({ start, end, greatestLength }) => ({ name: end, most: shift(start, greatestLength) })),
    ...placed.map(({ index }) => ({ name: `f${index}`, most: '2' })),
    ...[...placed, undefined].map((_, index) => ({ name: `s${index}`, most: '3' })),
    { name: SHARED_BOUND, most: `${sizeOf(layout, 2) + 1}` },
    { name: GLOBAL_BOUND, most: `${sizeOf(layout, 1)}` },
    { name: SHARED_VALUE, most: '3' },
    { name: 'k', most: '1' },
  ];
}
