import { components } from '#logic';

/** The roots and all that they import, directly or not, each after its own imports. */
export function withImports<Node extends { readonly imports: readonly Node[] }>(roots: readonly Node[]): Node[] {
  const edges = new Map(roots.map((root) => [root, root.imports]));
  for (const imports of edges.values()) for (const node of imports) edges.set(node, node.imports);
  return components(edges).flat();
}
