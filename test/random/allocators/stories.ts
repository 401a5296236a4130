// Random entailments between allocators' lists. The antecedent lays lists and chunks end to end. The consequent tells of
// the same memory anew, often rightly, and often only just wrongly.

import fc from 'fast-check';
import { pooled } from '../campaign.js';
import { onceIn, shuffle, weighted, type ValueOf } from '../choices.js';
import type { RandomQuery } from '../queries.js';
import { difference, formula, joinParts, mentions, shift, type Parts } from '../text.js';
import {
  addressOf,
  BASE,
  countsChunks,
  designPairs,
  flagsOf,
  FREE,
  hasNegativeStates,
  leastOf,
  readSizeAlike,
  ROLES,
  rolesOf,
  type Design,
  type Role,
} from './designs.js';
import { callList, declareList, describeChunk, PLAIN_STYLE, styles, type Boundary, type Style } from './writing.js';

const pieces = fc.record({
  kind: weighted({ list: 3, chunk: 2 }),
  flag: fc.nat(1),
  /** One of the values that it is handed is one too large. */
  seam: fc.tuple(onceIn(10), fc.nat(11)).map(([isBroken, index]) => (isBroken ? index : undefined)),
  isUnchecked: onceIn(12),
});

const choices = fc.record({
  lists: pooled(fc.record({ designs: designPairs, styles: fc.tuple(styles, styles) }), 40),
  pieces: fc.array(pieces, { minLength: 1, maxLength: 3 }),
  /** One list over it all is an alternative of the antecedent. */
  orOneList: onceIn(10),
  length: weighted({ any: 4, 'not empty': 6, exactly: 2, 'at most': 1 }),
  bounds: fc.tuple(weighted({ v: 2, constant: 2, inf: 1 }), weighted({ same: 3, inf: 2, v: 1, less: 1 })),
  /** What the consequent makes of the last piece, or of the first. */
  margin: weighted({ none: 8, 'last is kept': 1, 'last is left over': 1, 'first is left over': 1 }),
  view: weighted({
    ...{ list: 10, pieces: 2, claim: 5, span: 1, 'some cell': 1, 'some bound': 1 },
    ...{ 'first chunk': 3, 'last chunk': 3, 'chunk with an address': 1, 'free chunk': 1, 'two lists': 1 },
  }),
  /** What follows the chunk that the view is about is `true`. */
  hasRest: onceIn(4),
  /** The consequent has an alternative for a list that is empty. */
  orEmpty: fc.boolean(),
  ending: weighted({ given: 4, hidden: 2, wrong: 2 }),
  number: fc.nat(59),
  order: fc.nat(999),
});

type Story = ValueOf<typeof choices>;

export const stories: fc.Arbitrary<RandomQuery> = choices.map(tell);

/** One list that is not empty, with flags and something to hand on, against another. */
export const singleLists: fc.Arbitrary<RandomQuery> = choices
  .filter(({ lists: { designs } }) => flagsOf(designs[0]).length > 1 && rolesOf(designs[0]).length > 0)
  .map((story) =>
    tell({
      ...story,
      pieces: [{ ...story.pieces[0], kind: 'list' }],
      orOneList: false,
      length: 'not empty',
      view: 'list',
    }),
  );

function tell(story: Story): RandomQuery {
  const [left, right] = story.lists.designs;
  const open = new Telling(story, story.lists.styles).write(false);
  const hasFreeExistential = !['list', 'pieces', 'claim', 'span', 'first chunk'].includes(story.view);
  const isLinear = !(countsChunks(left) || countsChunks(right)) || !mentions(open.slice(open.indexOf('\nvar ')), 'v');
  return {
    open,
    boxed: new Telling(story, [PLAIN_STYLE, PLAIN_STYLE]).write(true),
    limit: 3 * leastOf(left) + 2,
    isDecidable: readSizeAlike(left, right) && isLinear && !hasFreeExistential,
  };
}

const LETTERS = { state: 's', back: 'k', free: 'n', total: 't' };

/** The antecedent's variables end in a digit, and the consequent's existentials in a capital. */
const VARIABLE = /\b(?:[pskntb]\d|[uv]|base)\b/g;
const EXISTENTIAL = /\b[pskntbvc][A-Z]\b/g;

/** Some pieces of the antecedent, between two boundaries. */
interface Stretch {
  readonly from: Boundary;
  readonly to: Boundary;
}

class Telling {
  private readonly left: Design;
  private readonly right: Design;
  private readonly least: number;
  private readonly bound: string;
  private readonly rightBound: string;
  private readonly laid: (Stretch & { parts: Parts; isList: boolean })[] = [];

  constructor(
    private readonly story: Story,
    private readonly styles: readonly [Style, Style],
  ) {
    [this.left, this.right] = story.lists.designs;
    this.least = leastOf(this.left);
    this.bound = story.bounds[0] === 'constant' ? `${this.least + (story.number % 3)}` : story.bounds[0];
    const less = this.bound === 'inf' ? `${2 * this.least}` : shift(this.bound, -1);
    this.rightBound = { same: this.bound, inf: 'inf', v: 'v', less }[story.bounds[1]];
    story.pieces.forEach((piece, index) => this.lay(piece, index));
  }

  /** With `isBoxed`, what the first piece is handed is small, and so is the last free link. */
  write(isBoxed: boolean): string {
    const { story, laid, left, right } = this;
    const whole = { from: laid[0].from, to: laid.at(-1)!.to };
    const length = difference(whole.to.address, whole.from.address);
    const usual = this.least + (story.number % (2 * this.least + 1));
    const assumptions = {
      any: [],
      'not empty': [`0 < ${length}`],
      exactly: [`${length} == ${usual}`],
      'at most': [`${length} <= ${usual}`],
    }[story.length];
    if (story.view === 'chunk with an address')
      assumptions.push(`${whole.from.address} <= u`, `u < ${whole.to.address}`);

    const given = [joinParts(laid.map(({ parts }) => parts))];
    if (story.orOneList)
      given.push(joinParts([{ atoms: [callList('left', left, this.styles[0], whole.from, whole.to, this.bound)] }]));
    const wanted = this.consequents().map((parts) => {
      const existentials = [...new Set(formula(parts).match(EXISTENTIAL))];
      return formula({ ...parts, existentials, atoms: parts.atoms && shuffle(parts.atoms, 7 * story.order) });
    });
    const variables = [...new Set([...given.map(formula), ...assumptions, ...wanted].join().match(VARIABLE))];
    const mostOf = { p0: 1, s0: 2, k0: 1, t0: 1, [BASE]: 1, v: this.least + 2, [whole.to.free]: 1 };
    const box = Object.entries(mostOf)
      .filter(([name]) => isBoxed && variables.includes(name))
      .map(([name, most]) => `${name} <= ${most}`);
    const antecedents = given.map(({ constraints, atoms }) =>
      formula({ constraints: [...box, ...assumptions, ...constraints], atoms: shuffle(atoms, story.order) }),
    );
    return (
      `${declareList('left', left, this.styles[0])}${declareList('right', right, this.styles[1])}` +
      `var ${variables.join(', ')}\nentail {\n  ${antecedents.join('\n  | ')}\n  |= ${wanted.join('\n  | ')}\n}\n`
    );
  }

  private lay({ kind, flag, seam, isUnchecked }: Story['pieces'][number], index: number): void {
    const { left, laid } = this;
    const reached = laid.at(-1)?.to ?? this.boundary('0');
    const from = seam === undefined || index === 0 ? reached : this.spoil(reached, left, seam);
    const to = this.boundary(`${index + 1}`);
    if (kind === 'list') {
      const atoms = [callList('left', left, this.styles[0], from, to, this.bound)];
      return void laid.push({ from, to, parts: { atoms }, isList: true });
    }
    const { after, constraints, atoms } = this.chunk(
      left,
      flag % flagsOf(left).length,
      from,
      `${index + 1}`,
      this.bound,
    );
    laid.push({ from, to: after, parts: { constraints: isUnchecked ? [] : constraints, atoms }, isList: false });
  }

  private consequents(): Parts[] {
    const { story, laid } = this;
    const margin = laid.length > 1 ? story.margin : 'none';
    const told = margin === 'none' ? laid : margin === 'first is left over' ? laid.slice(1) : laid.slice(0, -1);
    const beside = margin === 'none' ? [] : margin === 'last is kept' ? laid.at(-1)!.parts.atoms! : ['true'];
    return this.views(told).map(({ constraints, atoms }) => ({
      constraints,
      atoms: atoms && [...atoms, ...beside.filter((atom) => atom !== 'true' || !atoms.includes(atom))],
    }));
  }

  private views(told: Telling['laid']): Parts[] {
    const { story, right } = this;
    const [from, given] = [told[0].from, told.at(-1)!.to];
    const hidden = this.boundary('E');
    // What only the consequent's list keeps track of has no value in the antecedent.
    const isNew = (role: Role) => !rolesOf(this.left).includes(role) || this.left[role] !== right[role];
    const isHidden = (role: Role) => story.ending === 'hidden' || (isNew(role) && story.number % 8 > 0);
    const end = { ...given, ...Object.fromEntries(ROLES.filter(isHidden).map((role) => [role, hidden[role]])) };
    const to = story.ending === 'wrong' ? this.spoil(end, right, story.number) : end;
    const list = (low: Boundary, high: Boundary, bound = this.rightBound) =>
      callList('right', right, this.styles[1], low, high, bound);
    const meet = (one: Boundary, other: Boundary) =>
      (['address', ...rolesOf(right)] as const).map((role) => `${one[role]} == ${other[role]}`);
    const middle = this.boundary('M');
    const empty = story.orEmpty ? [{ constraints: meet(from, to), atoms: [] }] : [];
    const eachKind = (start: Boundary, tell: (after: Boundary) => Parts, flags = flagsOf(right)) =>
      flags.map((flag) => {
        const chunk = this.chunk(right, flag, start, 'N', this.rightBound);
        return joinParts([{ atoms: start === from ? [] : [list(from, start)] }, chunk, tell(chunk.after)]);
      });
    const rest = (after: Boundary) => ({ atoms: [story.hasRest ? 'true' : list(after, to)] });

    switch (story.view) {
      case 'list':
        return [{ atoms: [list(from, to)] }];
      case 'pieces':
        return [{ atoms: told.flatMap((piece) => (piece.isList ? [list(piece.from, piece.to)] : piece.parts.atoms!)) }];
      case 'claim':
        return [{ constraints: [this.claim(from, given)] }];
      case 'span':
        return [{ atoms: [`${story.hasRest ? 'blk' : 'span'}(${from.address}, ${to.address})`] }, ...empty];
      case 'some cell': {
        const address = story.number % 2 === 0 ? shift(from.address, story.number % 5) : shift(to.address, -1);
        return [{ constraints: [`${story.number % 3} <= cA`], atoms: [`(${address}) |-> cA`, 'true'] }, ...empty];
      }
      case 'some bound':
        return [{ atoms: [list(from, to, 'vA')] }];
      case 'first chunk':
        return [...eachKind(from, rest), ...empty];
      case 'last chunk':
        return [...empty, ...eachKind(middle, (after) => ({ constraints: meet(after, to) }))];
      case 'chunk with an address':
        return eachKind(middle, (after) => ({
          ...rest(after),
          constraints: [`${middle.address} <= u`, `u < ${after.address}`],
        }));
      case 'free chunk': {
        const none = (['free', 'total'] as const).find((role) => rolesOf(this.left).includes(role));
        return [
          ...eachKind(middle, rest, [FREE]),
          ...(none ? [{ constraints: [`${from[none]} == ${given[none]}`] }] : empty),
        ];
      }
      case 'two lists':
        return [
          { constraints: [`${from.address} < ${middle.address}`], atoms: [list(from, middle), list(middle, to)] },
          ...empty,
        ];
    }
  }

  /** A constraint that the summary of a list must know to be true, or to be false. */
  private claim(from: Boundary, to: Boundary): string {
    const { least, story } = this;
    const length = difference(to.address, from.address);
    const added = difference(to.total, from.total);
    const near = least + (story.number % 3) - 1;
    const claims = {
      state: [`${to.state} <= 1`, `${to.state} == ${from.state} || ${near} <= ${length}`],
      back: [`${to.back} <= ${to.address}`, `${to.back} + ${near} <= ${to.address}`, `${near} <= ${to.back}`],
      free: [`${from.address} <= ${from.free}`, `${from.free} + ${near} <= ${to.address}`].map(
        (claim) => `${from.free} == ${to.free} || ${claim}`,
      ),
      total: [
        `${added} <= ${length}`,
        `${near} * (${added}) <= ${length}`,
        `${added} == 0 || ${near} <= ${added}`,
        `${added} != ${length} - 1`,
      ],
    };
    const all = [`${near} <= ${length}`, `(${length}) % 2 == 0`, ...rolesOf(this.left).flatMap((role) => claims[role])];
    return `(${length} == 0 || ${all[story.order % all.length]})`;
  }

  private boundary(suffix: string): Boundary {
    const { left, right } = this;
    const [state, back, free, total] = ROLES.map((role) => LETTERS[role] + suffix);
    // Every cursor is natural, as the spellings of a list differ on the others.
    const address = left.cursor === 'body' ? `p${suffix}` : addressOf(left, `p${suffix}`);
    return { address, state: hasNegativeStates(right) ? shift(state, -1) : state, back, free, total };
  }

  private chunk(design: Design, flag: number, from: Boundary, suffix: string, bound: string) {
    const { address: end, free: next } = this.boundary(suffix);
    return describeChunk(design, flag, { start: from.address, end, before: from, bound, next, bit: `b${suffix}` });
  }

  private spoil(boundary: Boundary, design: Design, index: number): Boundary {
    const roles = rolesOf(design);
    const role = roles[index % roles.length];
    return role ? { ...boundary, [role]: shift(boundary[role], 1) } : boundary;
  }
}
