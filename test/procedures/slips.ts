// The ways to change one operator, constant or statement of a procedure's code.

import fc from 'fast-check';
import type { AstNode } from 'langium';
import { nodesIn, spanOf } from '../../packages/language/src/parser/nodes.js';
import { tokeniseCode } from '../../packages/language/src/parser/scanner.js';
import type { Declared } from './source.js';

/** The offsets are in the file. */
export interface Slip {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const OTHERS = new Map([
  ...Object.entries({ '+': ['-'], '-': ['+'], '&': ['|'], '|': ['&'], '<<': ['>>'], '>>': ['<<'], '~': [''] }),
  ...Object.entries({ '<': ['<=', '>'], '<=': ['<', '>='], '>': ['>=', '<'], '>=': ['>', '<='] }),
  ...Object.entries({ '==': ['!='], '!=': ['=='], '&&': ['||'], '||': ['&&'], '*': [''] }),
  ...Object.entries({ '+=': ['-=', '='], '-=': ['+=', '='], '&=': ['|='], '|=': ['&=', '='] }),
  ...Object.entries({ break: ['continue'], continue: ['break'] }),
]);

/** Some have errors, as when a `let` is gone. */
export function slipsOf({ tree, text, start }: Declared): Slip[] {
  const nodes = nodesIn(tree.body!);
  const ofType = (...types: string[]): AstNode[] => nodes.filter(({ $type }) => types.includes($type));
  const covers = (node: AstNode, at: number): boolean => spanOf(node).start <= at && at < spanOf(node).end;
  const textOf = (node: AstNode): string => text.slice(spanOf(node).start, spanOf(node).end);
  const isCode = (at: number): boolean => covers(tree.body!, at) && !ofType('Choice').some((one) => covers(one, at));
  const tokens = tokeniseCode(text).flatMap((token) => {
    const isConstant = /^(\d|[A-Z]+$)/.test(token.text);
    const others = isConstant ? [`(${token.text} + 1)`, `(${token.text} - 1)`] : (OTHERS.get(token.text) ?? []);
    const end = token.start + token.text.length;
    return isCode(token.start) ? others.map((other) => ({ start: token.start, end, text: other })) : [];
  });
  const statements = ofType('Effect', 'Return', 'Jump', 'If', 'Let').flatMap((node) => {
    const next = ofType('Effect', 'If', 'Let').find(
      (other) => other.$container === node.$container && spanOf(other).start > spanOf(node).start,
    );
    return [
      { ...spanOf(node), text: 'if (true) {}' },
      ...(node.$type === 'Effect' ? [{ ...spanOf(node), text: `if (true) { ${textOf(node).repeat(2)} }` }] : []),
      ...(next ? [{ start: spanOf(node).start, end: spanOf(next).end, text: textOf(next) + textOf(node) }] : []),
    ];
  });
  return [...tokens, ...statements].map((slip) => ({ ...slip, start: start + slip.start, end: start + slip.end }));
}

/** So many of the items, each at most once. `SLAH_RUNS` takes more, and in the end all. */
export function sampleOf<Item>(items: readonly Item[], count: number): Item[] {
  const { SLAH_SEED = 1, SLAH_RUNS = 1 } = process.env;
  const length = Math.min(items.length, Math.ceil(count * Number(SLAH_RUNS)));
  const samples = fc.subarray([...items], { minLength: length, maxLength: length });
  return fc.sample(samples, { seed: Number(SLAH_SEED), numRuns: 1 })[0];
}
