// The nodes of a syntax tree: Langium's, each with its span in its declaration.

import type { AstNode } from 'langium';
import type { Span } from '../finding.js';
import { reflection } from '../generated/ast.js';

export function spanOf(node: AstNode): Span {
  const { start, end } = node as Node;
  return { start, end };
}

/** A node that is being built. */
export type Node = { $type: string; $container?: Node; $containerProperty?: string; start: number; end: number };

export function createNode($type: string, start: number): Node {
  const node = { $type, $container: undefined, $containerProperty: undefined, start, end: start };
  for (const { name } of LISTS.get($type)!) (node as Record<string, unknown>)[name] = [];
  return node;
}

export function adopt(parent: Node, slot: Slot, child: Node): Node {
  child.$container = parent;
  child.$containerProperty = slot.feature;
  assign(parent, slot, child);
  return parent;
}

export function assign(node: Record<string, unknown>, { feature, operator }: Slot, value: unknown): void {
  if (operator === '+=') (node[feature] as unknown[]).push(value);
  else node[feature] = operator === '?=' || value;
}

interface Slot {
  readonly feature: string;
  readonly operator: string | undefined;
}

const LISTS = new Map(
  Object.values(reflection.types).map(({ name, properties }) => [
    name as string,
    Object.values<{ name: string; defaultValue?: unknown }>(properties).filter(({ defaultValue }) =>
      Array.isArray(defaultValue),
    ),
  ]),
);
