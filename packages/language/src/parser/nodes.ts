// The nodes of a syntax tree: Langium's, each with its span in its declaration.

import type { AstNode } from 'langium';
import type { Span } from '../base/finding.js';
import type { Slot } from './grammar.js';

export function spanOf(node: AstNode): Span {
  const { start, end } = node as Node;
  return { start, end };
}

/** A node that is being built. */
export type Node = { $type: string; $container?: Node; $containerProperty?: string; start: number; end: number };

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
