// The nodes of a syntax tree: Langium's, each with its span in its declaration.

import type { AstNode } from 'langium';
import type { Span } from '../base/finding.js';
import type { Slot } from './grammar.js';
import { nextCodeToken, type Token } from './scanner.js';

export function spanOf(node: AstNode): Span {
  const { start, end } = node as Node;
  return { start, end };
}

/** The node and all within it, outer ones first. Langium's own walk would bring Langium into the command. */
export function nodesIn(root: AstNode): AstNode[] {
  const nodes = [root];
  for (const node of nodes) {
    const values = Object.entries(node).flatMap(([key, value]): unknown => (key.startsWith('$') ? [] : value));
    for (const value of values) if (typeof value === 'object') nodes.push(value as AstNode);
  }
  return nodes;
}

/** Whether a syntax error cut it short, so that it may lack any of its properties. */
export function isPartial(node: AstNode): boolean {
  return (node as Node).partial === true;
}

/** On one line, and without comments. `text` is its declaration. */
export function textOf(node: AstNode, text: string): string {
  return textIn(spanOf(node), text);
}

export function textIn({ start, end }: Span, text: string): string {
  return text.slice(start, end).replace(/(?:\s|\/\/.*|\/\*[^]*?\*\/)+/g, ' ');
}

/** The operator after the operand with this index. `text` is the declaration. */
export function operatorToken({ operands }: { operands: readonly AstNode[] }, index: number, text: string): Token {
  return nextCodeToken(text, spanOf(operands[index]!).end)!;
}

/** A node that is being built. */
export type Node = {
  $type: string;
  $container?: Node;
  $containerProperty?: string;
  start: number;
  end: number;
  partial?: true;
};

export function createNode($type: string, start: number, lists: readonly string[]): Node {
  const node = { $type, $container: undefined, $containerProperty: undefined, start, end: start };
  for (const name of lists) (node as Record<string, unknown>)[name] = [];
  return node;
}

export function adopt(parent: Node, slot: Slot, child: Node): Node {
  child.$container = parent;
  child.$containerProperty = slot.property;
  assign(parent, slot, child);
  return parent;
}

export function assign(node: Record<string, unknown>, { property, operator }: Slot, value: unknown): void {
  if (operator === '+=') (node[property] as unknown[]).push(value);
  else node[property] = operator === '?=' || value;
}
