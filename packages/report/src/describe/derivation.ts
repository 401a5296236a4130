// The preorder engine's derivation, in words.

import {
  printTerm,
  type Derivation,
  type Face,
  type Match,
  type Obligation,
  type Part,
  type Query,
  type Unknown,
} from '#logic';
import { separated } from '../basics/words.js';
import { printPart } from './finding.js';
import type { Standing } from './standing.js';

export interface Step {
  readonly words: readonly (string | Mention)[];
  /** A step that only arranges things has none. */
  readonly standing: Standing | undefined;
  readonly steps: readonly Step[];
}

export interface Mention {
  readonly part: Part;
  readonly text: string;
}

export function stepsOf(query: Query, derivation: Derivation | Unknown): Step[] {
  if ('verdict' in derivation) {
    return [{ words: [`there is no derivation: ${derivation.reason}`], standing: 'unknown', steps: [] }];
  }
  return [
    ...(['antecedent', 'consequent'] as const).flatMap((side) => droppingSteps(query, derivation.dropped, side)),
    ...derivation.obligations.map(obligationStep),
    ...derivation.matches.map((match) => matchStep(query, match)),
  ];
}

export function statementOf({ words }: Step): string {
  return words.map((word) => (typeof word === 'string' ? word : word.text)).join('');
}

function droppingSteps(query: Query, dropped: readonly Part[], side: Part['side']): Step[] {
  const lists = dropped.filter((part) => part.side === side).map((part) => mention(query, part));
  if (lists.length === 0) return [];
  const words = [`in the ${side}, `, ...separated(lists), lists.length === 1 ? ' is empty' : ' are empty'];
  return [{ words, standing: undefined, steps: [] }];
}

function matchStep(query: Query, { atom, faces, method, obligations }: Match): Step {
  const outcomes = new Set(obligations.map(({ outcome }) => outcome));
  return {
    words: [
      mention(query, { side: 'consequent', kind: 'atom', index: atom }),
      ' faces ',
      ...(faces.length === 0 ? ['no atom'] : separated(faces.map((face) => faceWords(query, face))).flat()),
      ...(method === 'faults' ? [', and is decided by a search for faults'] : []),
    ],
    standing: outcomes.has('fails') ? 'fails' : outcomes.has('unknown') ? 'unknown' : 'holds',
    steps: obligations.map(obligationStep),
  };
}

function faceWords(query: Query, { atom, from, to, splitAtStart, splitAtEnd }: Face): (string | Mention)[] {
  const whole = mention(query, { side: 'antecedent', kind: 'atom', index: atom });
  if (!splitAtStart && !splitAtEnd) return [whole];
  const cuts = [
    ...(splitAtStart ? [`from ${printTerm(from)}`] : []),
    ...(splitAtEnd ? [`up to ${printTerm(to)}`] : []),
  ];
  return ['the part of ', whole, ` ${cuts.join(' ')}`];
}

function obligationStep({ statement, outcome }: Obligation): Step {
  const lead = { holds: '', fails: 'it does not follow that ', unknown: 'it is not known whether ' }[outcome];
  return { words: [lead + statement], standing: outcome, steps: [] };
}

function mention(query: Query, part: Part): Mention {
  return { part, text: printPart(query, part) };
}
