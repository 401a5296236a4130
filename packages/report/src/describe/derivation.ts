// The preorder engine's derivation, in words.

import {
  printTerm,
  type AnyQuery,
  type Choice,
  type Derivation,
  type Face,
  type Match,
  type Obligation,
  type Part,
  type Unknown,
} from '#logic';
import { separated } from '../basics/words.js';
import { partIn, printPart } from './alternatives.js';
import type { Standing } from './standing.js';

export interface DerivationStep {
  readonly words: readonly (string | Mention)[];
  /** A step that only arranges things has none. */
  readonly standing: Standing | undefined;
  readonly steps: readonly DerivationStep[];
}

export interface Mention {
  readonly part: Part;
  readonly text: string;
}

/** `choice` is that of the preorder. */
export function derivationSteps(query: AnyQuery, choice: Choice, derivation: Derivation | Unknown): DerivationStep[] {
  if ('verdict' in derivation) {
    return [{ words: [`there is no derivation: ${derivation.reason}`], standing: 'unknown', steps: [] }];
  }
  const mention: Mentioner = (part) => ({ part: partIn(choice, part), text: printPart(query, partIn(choice, part)) });
  return [
    ...(['antecedent', 'consequent'] as const).flatMap((side) => droppingSteps(mention, derivation.dropped, side)),
    ...derivation.obligations.map(obligationStep),
    ...derivation.matches.map((match) => matchStep(mention, match)),
  ];
}

export function statementOf({ words }: DerivationStep): string {
  return words.map((word) => (typeof word === 'string' ? word : word.text)).join('');
}

type Mentioner = (part: Part) => Mention;

function droppingSteps(mention: Mentioner, dropped: readonly Part[], side: Part['side']): DerivationStep[] {
  const lists = dropped.filter((part) => part.side === side).map(mention);
  if (lists.length === 0) return [];
  const words = [`in the ${side}, `, ...separated(lists), lists.length === 1 ? ' is empty' : ' are empty'];
  return [{ words, standing: undefined, steps: [] }];
}

function matchStep(mention: Mentioner, { atom, faces, method, obligations }: Match): DerivationStep {
  const outcomes = new Set(obligations.map(({ outcome }) => outcome));
  return {
    words: [
      mention({ side: 'consequent', kind: 'atom', index: atom }),
      ' faces ',
      ...(faces.length === 0 ? ['no atom'] : separated(faces.map((face) => faceWords(mention, face))).flat()),
      ...(method === 'faults' ? [', and is decided by a search for faults'] : []),
    ],
    standing: outcomes.has('fails') ? 'fails' : outcomes.has('unknown') ? 'unknown' : 'holds',
    steps: obligations.map(obligationStep),
  };
}

function faceWords(mention: Mentioner, { atom, from, to, splitAtStart, splitAtEnd }: Face): (string | Mention)[] {
  const whole = mention({ side: 'antecedent', kind: 'atom', index: atom });
  if (!splitAtStart && !splitAtEnd) return [whole];
  const cuts = [
    ...(splitAtStart ? [`from ${printTerm(from)}`] : []),
    ...(splitAtEnd ? [`up to ${printTerm(to)}`] : []),
  ];
  return ['the part of ', whole, ` ${cuts.join(' ')}`];
}

function obligationStep({ statement, outcome }: Obligation): DerivationStep {
  const lead = { holds: '', fails: 'it does not follow that ', unknown: 'it is not known whether ' }[outcome];
  return { words: [lead + statement], standing: outcome, steps: [] };
}
