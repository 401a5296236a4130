// The antecedent of a sketch.

import { limitConstraints, shapeConstraints, type Arguments } from './declarations.js';
import { alignmentOf, bodyOf, footerCells, headerCells, sizeOf, stateRuleOf, type Layout } from './layouts.js';
import type { Piece } from './sketches.js';
import { difference, shift, type Parts } from './text.js';

/** A list predicate that the query may use. */
export interface Declared {
  readonly layout: Layout;
  readonly list: (values: Arguments) => string;
  /** Calls an abbreviation for one well-formed chunk. */
  readonly chunk: (start: string, end: string, flag: string) => string;
}

/** A piece, with its place in memory. */
export interface Placed extends Piece {
  readonly index: number;
  readonly declared: Declared;
  readonly start: string;
  readonly end: string;
  /** The states at its two ends. */
  readonly from: string;
  readonly to: string;
  /** The length that its constraints are about, and the greatest that the oracle tries. */
  readonly usualLength: number;
  readonly greatestLength: number;
}

export const SHARED_BOUND = 'v';
export const SHARED_VALUE = 'u';

export function place(pieces: readonly Piece[], [left, right]: readonly Declared[]): Placed[] {
  const values = (stateRuleOf(left.layout) ?? stateRuleOf(right.layout))?.values ?? [0, 0];
  const stateAt = (index: number) =>
    ({ variable: `s${index}`, usual: `${values[0]}`, other: `${values[1]}` })[pieces[index]?.state ?? 'variable'];
  let end = 'p0';
  return pieces.map((piece, index) => {
    const declared = piece.otherLayout ? right : left;
    const usualLength = usualLengthOf(piece, declared.layout);
    const start = end;
    const fixed = piece.kind === 'cell' || (piece.extent === 'offset' && piece.kind !== 'jump');
    end = fixed ? shift(start, usualLength) : `p${index + 1}`;
    const greatestLength = usualLength + (fixed || piece.extent === 'equation' ? 0 : alignmentOf(declared.layout));
    return {
      ...piece,
      index,
      declared,
      start,
      end,
      from: stateAt(index),
      to: stateAt(index + 1),
      usualLength,
      greatestLength,
    };
  });
}

export function describePiece(piece: Placed, next: Placed | undefined): Parts {
  const { start, end, declared } = piece;
  const extent = extentOf(piece);
  switch (piece.kind) {
    case 'list':
      return { constraints: extent, atoms: [declared.list(argumentsOf(piece, piece.bound, declared.layout))] };
    case 'chunk':
    case 'abbreviation': {
      const { constraints, atoms } = describeChunk(piece, next);
      return { constraints: [...extent, ...constraints], atoms };
    }
    case 'block':
      return { constraints: extent, atoms: [`blk(${start}, ${end})`] };
    case 'cell':
      return { atoms: [`${start} |-> ${piece.flag === 'variable' ? SHARED_VALUE : piece.length}`] };
    case 'gap':
      return { constraints: [`${start} <= ${end}`, ...extent] };
    case 'jump':
      return {};
  }
}

export function argumentsOf(
  { start, end, from, to }: Pick<Placed, 'start' | 'end' | 'from' | 'to'>,
  choice: Piece['bound'],
  layout: Layout,
): Arguments {
  const bound = {
    none: 'inf',
    shared: SHARED_BOUND,
    'shared + 1': shift(SHARED_BOUND, 1),
    'shared - 1': shift(SHARED_BOUND, -1),
    least: `${sizeOf(layout, 0)}`,
    second: `${sizeOf(layout, 1)}`,
    length: difference(end, start),
  }[choice];
  return { start, end, from, to, bound, kind: 'k', usedBound: choice === 'shared' ? `${sizeOf(layout, 1)}` : bound };
}

function describeChunk(piece: Placed, next: Placed | undefined): { constraints: string[]; atoms: string[] } {
  const { start, end, from, to, flaw, declared } = piece;
  const { layout } = declared;
  const flag = piece.flag === 'variable' ? `f${piece.index}` : piece.flag;
  const fieldsUpTo = (last: string) => ({ start, end: last, size: difference(last, start), flag, link: SHARED_VALUE });
  const fields = fieldsUpTo(end);
  const state = flaw === 'any state' ? undefined : stateRuleOf(layout);
  const constraints = [
    ...(flaw === 'no limits' ? [] : limitConstraints(layout, fields, argumentsOf(piece, piece.bound, layout))),
    ...(state?.constraint ? [state.constraint(from, flag, to, shift(fields.size, -sizeOf(layout, 0)))] : []),
    ...(state?.next ? [`${to} == ${state.next(from, flag)}`] : []),
  ];
  if (piece.kind === 'abbreviation') return { constraints, atoms: [declared.chunk(start, end, flag)] };
  if (flaw !== 'no shape') constraints.push(...shapeConstraints(layout, fields));

  const claimedEnds: Partial<Record<Piece['flaw'], string>> = {
    'size + 1': shift(end, 1),
    'size - 1': shift(end, -1),
    'size + chunk': shift(end, sizeOf(layout, 0)),
    'reaches next end': next?.end,
  };
  const header = headerCells(layout, fieldsUpTo(claimedEnds[flaw] ?? end));
  if (flaw === 'raw header') header[0] = `blk(${start}, ${shift(start, 1)})`;
  const footer = footerCells(
    layout,
    flaw === 'stale footer' ? { ...fields, start: shift(start, 1), flag: '0' } : fields,
  );
  return { constraints, atoms: [...header, ...describeBody(piece, ...bodyOf(layout, fields)), ...footer] };
}

function describeBody(piece: Placed, start: string, end: string): string[] {
  const second = shift(start, 1);
  const body = piece.usualLength > sizeOf(piece.declared.layout, 0) ? piece.body : 'block';
  return {
    block: [`blk(${start}, ${end})`],
    list: [`hls(${start}, ${end}; ${2 + (piece.cut % 3)})`],
    'two blocks': [`blk(${start}, ${second})`, `blk(${second}, ${end})`],
    'cell and block': [`${start} |-> ${piece.cut}`, `blk(${second}, ${end})`],
  }[body];
}

function extentOf({ extent, start, end, usualLength }: Placed): string[] {
  const usualEnd = shift(start, usualLength);
  return {
    free: [],
    offset: [],
    'not empty': [`${start} < ${end}`],
    equation: [`${end} == ${usualEnd}`],
    'at least': [`${end} >= ${usualEnd}`],
    'at most': [`${difference(end, start)} <= ${usualLength}`],
  }[extent];
}

function usualLengthOf({ kind, length }: Piece, layout: Layout): number {
  if (kind === 'cell') return 1;
  if (kind === 'chunk' || kind === 'abbreviation') return sizeOf(layout, length % 3);
  if (kind !== 'list') return length + 1;
  const chunks = [[0], [1], [0, 0], [0, 1], [1, 1], [0, 0, 0]][length];
  return chunks.reduce((total, index) => total + sizeOf(layout, index), 0);
}
