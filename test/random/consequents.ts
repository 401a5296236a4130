// The consequent of a sketch.

import { argumentsOf, describePiece, SHARED_VALUE, type Declared, type Placed } from './antecedents.js';
import { hasFlag, sizeOf, stateRuleOf } from './layouts.js';
import type { Sketch } from './sketches.js';
import { difference, joinParts, shift, type Parts } from './text.js';

export function describeConsequent(
  placed: readonly Placed[],
  claim: Sketch['claim'],
  declared: Declared,
): Required<Parts> {
  const groups: Placed[][] = [];
  placed.forEach((piece, index) => {
    if (piece.kind === 'gap' || piece.kind === 'jump') return;
    if (piece.joined && groups.at(-1)?.at(-1)?.index === index - 1) groups.at(-1)!.push(piece);
    else groups.push([piece]);
  });
  const [start, end] = [placed[0].start, placed.at(-1)!.end];
  const claims = {
    none: [],
    ordered: [`${start} <= ${end}`],
    'not empty': [`${start} != ${end}`],
    even: [`(${difference(end, start)}) % 2 == 0`],
    'room for a chunk': [`(${start} == ${end} || ${shift(start, sizeOf(declared.layout, 0))} <= ${end})`],
  };
  return joinParts([{ constraints: claims[claim] }, ...groups.map((group) => describeGroup(group, declared))]);
}

function describeGroup(group: readonly Placed[], declared: Declared): Parts {
  const { index, start, from, view, viewBound, cut } = group[0];
  const { end, to } = group.at(-1)!;
  const { layout } = declared;
  const list = (low: string, high: string, states = { from, to }) =>
    declared.list(argumentsOf({ start: low, end: high, ...states }, viewBound, layout));
  const twoLists = (middle: string) => [list(start, middle, { from, to: from }), list(middle, end)];
  const at = shift(start, [sizeOf(layout, 0), sizeOf(layout, 1), 2 * sizeOf(layout, 0), 1, 2, 3][cut]);
  const [middle, later, flag, laterFlag] = ['m', 'n', 'e', 'h'].map((letter) => `${letter}${index}`);
  const flags = (...names: string[]) => (hasFlag(layout) ? names : []);
  const after = (name: string, before = from) => stateRuleOf(layout)?.next?.(before, name) ?? before;
  switch (view) {
    case 'list':
      return { atoms: [list(start, end)] };
    case 'same':
      return { atoms: joinParts(group.map((piece) => describePiece({ ...piece, flaw: 'none' }, undefined))).atoms };
    case 'block':
      return { atoms: [`blk(${start}, ${end})`] };
    case 'chunk':
      return { existentials: flags(flag), atoms: [declared.chunk(start, end, flag)] };
    case 'nothing':
      return {};
    case 'two lists':
      return { atoms: twoLists(at) };
    case 'list and block':
      return { atoms: [list(start, at), `blk(${at}, ${end})`] };
    case 'block and list':
      return { atoms: [`blk(${start}, ${at})`, list(at, end)] };
    case 'cut by equation': {
      const equation = cut % 2 === 0 ? `${middle} == ${at}` : `2 * ${middle} == ${start} + ${end}`;
      return { existentials: [middle], constraints: [equation], atoms: twoLists(middle) };
    }
    case 'first chunk':
      return {
        existentials: [middle, ...flags(flag)],
        atoms: [declared.chunk(start, middle, flag), list(middle, end, { from: after(flag), to })],
      };
    case 'two chunks':
      return {
        existentials: [middle, later, ...flags(flag, laterFlag)],
        atoms: [
          declared.chunk(start, middle, flag),
          declared.chunk(middle, later, laterFlag),
          list(later, end, { from: after(laterFlag, after(flag)), to }),
        ],
      };
    case 'last chunk': {
      const leadsBack = layout.footer === 'start' || (layout.footer === 'tag' && layout.encoding !== 'next');
      if (!leadsBack) return { atoms: [list(start, end)] };
      return {
        existentials: [middle, ...flags(flag)],
        atoms: [list(start, middle), declared.chunk(middle, end, flag)],
      };
    }
    case 'some value':
      return {
        existentials: [middle],
        constraints: [[], [`${middle} >= 2`], [`${middle} <= ${difference(end, start)}`]][cut % 3],
        atoms: [`${start} |-> ${middle}`, `blk(${shift(start, 1)}, ${end})`],
      };
    case 'one value': {
      const value = [difference(end, start), `${sizeOf(layout, 0)}`, SHARED_VALUE][cut % 3];
      return { atoms: [`${start} |-> ${value}`, `blk(${shift(start, 1)}, ${end})`] };
    }
  }
}
