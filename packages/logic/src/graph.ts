/** The strongly connected components, each after all that it has an edge to. */
export function components<Node>(edges: ReadonlyMap<Node, readonly Node[]>): Node[][] {
  const nodes = [...edges.keys()];
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const numbered = [...edges.values()].map((targets) => targets.map((target) => numbers.get(target)!));
  return numberedComponents(numbered).map((group) => group.map((number) => nodes[number]!));
}

/** The same where the nodes are the indices. Kosaraju's algorithm, without recursion. */
export function numberedComponents(edges: readonly (readonly number[])[]): number[][] {
  const reversed = edges.map((): number[] => []);
  edges.forEach((targets, node) => targets.forEach((target) => reversed[target]!.push(node)));
  const finished: number[] = [];
  const backwards = depthFirst(reversed);
  for (let node = 0; node < edges.length; node++) backwards(node, finished);
  const groups: number[][] = [];
  const forwards = depthFirst(edges);
  for (let index = finished.length - 1; index >= 0; index--) {
    const group = forwards(finished[index]!, []);
    if (group.length > 0) groups.push(group);
  }
  return groups;
}

/** A search that adds the nodes that no earlier one reached to a list, in the order in which it finishes them. */
function depthFirst(edges: readonly (readonly number[])[]): (root: number, finished: number[]) => number[] {
  // How many of its edges a node has followed, or -1 until it is reached.
  const followed = new Int32Array(edges.length).fill(-1);
  const path: number[] = [];
  const reach = (node: number): void => {
    if (followed[node]! >= 0) return;
    followed[node] = 0;
    path.push(node);
  };
  return (root, finished) => {
    for (reach(root); path.length > 0;) {
      const node = path[path.length - 1]!;
      if (followed[node]! < edges[node]!.length) reach(edges[node]![followed[node]!++]!);
      else finished.push(path.pop()!);
    }
    return finished;
  };
}
