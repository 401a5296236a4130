// Places a chunk's atoms: header cells from its start, one body, and footer cells up to its end.

import type { Block, Call, PointsTo } from '../declaration.js';
import { LIMITS } from '../limits.js';
import { Rejection } from '../rejection.js';
import { isConstant, minus, sameTerm, termVariables, type Term } from '../term.js';

export interface Geometry {
  readonly header: number;
  readonly footer: number;
  /** By offset: from 0 up in the header, and from -1 down in the footer. */
  readonly cells: ReadonlyMap<number, PointsTo>;
}

const SHAPE =
  'A chunk is header cells at fixed offsets from its start, one `blk`, and footer cells at fixed offsets from its end, where the recursive call starts.';

export function findGeometry(
  atoms: readonly (PointsTo | Block)[],
  start: Term,
  call: Call,
  startIndex: number,
  solve: (term: Term) => Term,
): Geometry {
  const end = solve(call.arguments[startIndex]!);
  const offset = (address: Term, from: Term): bigint | undefined => {
    const difference = minus(solve(address), from);
    return isConstant(difference) ? difference.constant : undefined;
  };
  const pointers = atoms.filter((atom) => atom.kind === 'points-to');
  const [body, secondBody] = atoms.filter((atom) => atom.kind === 'block');

  const reachesEnd = atoms.some((atom) => offset(atom.kind === 'block' ? atom.end : atom.address, end) !== undefined);
  const link = pointers.find(({ value }) => sameTerm(solve(value), end) && termVariables(end).size > 0);
  if (link && !reachesEnd) {
    const message = `This is a linked list: the next node is wherever this cell points. Only heap lists are supported, whose chunks are adjacent. ${SHAPE}`;
    throw new Rejection('list-linked', message, link.origin);
  }
  if (!body) throw new Rejection('list-body', `The chunk has no \`blk\` body. ${SHAPE}`, atoms[0]!.origin);
  if (secondBody) throw new Rejection('list-body', `The chunk has a second \`blk\`. ${SHAPE}`, secondBody.origin);

  const [header, bodyEnd] = [offset(body.start, start), offset(body.end, end)];
  if (header === undefined || bodyEnd === undefined || header < 0n || bodyEnd > 0n) {
    const side =
      header === undefined || header < 0n
        ? "start at a fixed offset after the chunk's start"
        : "end at a fixed offset before the chunk's end";
    throw new Rejection(
      'list-gap',
      `The body does not ${side}, so the chunks may have a gap or overlap. ${SHAPE}`,
      body.origin,
    );
  }

  const cells = new Map<number, PointsTo>();
  for (const atom of pointers) {
    const [fromStart, fromEnd] = [offset(atom.address, start), offset(atom.address, end)];
    const inHeader = fromStart !== undefined && 0n <= fromStart && fromStart < header;
    const inFooter = fromEnd !== undefined && bodyEnd <= fromEnd && fromEnd < 0n;
    if (!inHeader && !inFooter) {
      throw new Rejection(
        'list-cell',
        `This cell is neither in the header before the body nor in the footer after it. ${SHAPE}`,
        atom.origin,
      );
    }
    const place = Number(inHeader ? fromStart : fromEnd);
    if (cells.has(place)) throw new Rejection('list-cell', `The chunk owns this cell twice. ${SHAPE}`, atom.origin);
    cells.set(place, atom);
  }
  if (cells.size > LIMITS.chunkCells) {
    throw new Rejection(
      'too-large',
      `A chunk may have at most ${LIMITS.chunkCells} header and footer cells.`,
      body.origin,
    );
  }
  if (BigInt(cells.size) < header - bodyEnd) {
    let gap = 0;
    while (cells.has(gap)) gap++;
    const place = gap < header ? `the cell at offset ${gap} from its start` : 'a cell between its body and its end';
    throw new Rejection('list-gap', `The chunk has a gap: nothing owns ${place}. ${SHAPE}`, body.origin);
  }
  return { header: Number(header), footer: Number(-bodyEnd), cells };
}
