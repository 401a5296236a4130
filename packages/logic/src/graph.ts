/** The strongly connected components, each after all that it has an edge to. Kosaraju's algorithm, without recursion. */
export function components<Node>(edges: ReadonlyMap<Node, readonly Node[]>): Node[][] {
  const reversed = new Map<Node, Node[]>([...edges.keys()].map((node) => [node, []]));
  for (const [node, targets] of edges) for (const target of targets) reversed.get(target)!.push(node);
  return searchForest(searchForest(edges.keys(), reversed).flat().reverse(), edges);
}

/** The trees of a depth-first search, each in the order in which its nodes are finished. */
function searchForest<Node>(roots: Iterable<Node>, edges: ReadonlyMap<Node, readonly Node[]>): Node[][] {
  const seen = new Set<Node>();
  const forest: Node[][] = [];
  for (const root of roots) {
    if (seen.has(root)) continue;
    seen.add(root);
    const tree: Node[] = [];
    const path = [{ node: root, edge: 0 }];
    for (let top = path[0]; top; top = path.at(-1)) {
      const next = edges.get(top.node)?.[top.edge++];
      if (next === undefined) tree.push(path.pop()!.node);
      else if (!seen.has(next)) {
        seen.add(next);
        path.push({ node: next, edge: 0 });
      }
    }
    forest.push(tree);
  }
  return forest;
}
