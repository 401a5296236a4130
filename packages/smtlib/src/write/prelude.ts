// Finds the predicates that mean the same as the prelude's `chunk` and `hls`, by the layouts that the recogniser sees.

import {
  compare,
  constant,
  createElaborator,
  minus,
  plus,
  variable,
  type Constraint,
  type Formula,
  type Predicate,
  type Predicates,
  type WrittenAtom,
} from '#logic';

export interface PreludeMatch {
  readonly name: 'chunk' | 'hls';
  /** What each parameter is: the start, the end or the bound. */
  readonly roles: readonly Role[];
}

export type Role = 'x' | 'y' | 'v';

export function matchPrelude(predicates: Predicates): Map<string, PreludeMatch> {
  const trials = [...predicates].flatMap(([id, { parameters }]) =>
    ORDERS.filter(({ length }) => length === parameters.length).map((roles) => ({ id, roles })),
  );
  // An abbreviation is the prelude's chunk if a list of it is the prelude's list.
  const elaborator = createElaborator(
    new Map([
      ...predicates,
      ...ORDERS.map((roles) => listOf(PRELUDE, roles, preludeChunk(roles))),
      ...trials.map(({ id, roles }) => listOf(id, roles, { constraints: [], atoms: [callOf(id, roles, { y: 'z' })] })),
    ]),
  );
  const matches = new Map<string, PreludeMatch>();
  for (const { id, roles } of trials) {
    const ownLayout = elaborator.layoutOf(id);
    const layout = ownLayout ?? elaborator.layoutOf(listId(id, roles));
    if (layout && layout.key === elaborator.layoutOf(listId(PRELUDE, roles))?.key) {
      matches.set(id, { name: ownLayout ? 'hls' : 'chunk', roles });
    }
  }
  return matches;
}

interface Body {
  readonly constraints: readonly Constraint[];
  readonly atoms: readonly WrittenAtom[];
}

const PRELUDE = 'prelude';
const ORDERS = ['xy', 'yx', 'xyv', 'xvy', 'yxv', 'yvx', 'vxy', 'vyx'].map((order) => [...order] as Role[]);
const origin = { source: '', start: 0, end: 0 };
const [x, y, z, v] = [variable('x'), variable('y'), variable('z'), variable('v')];

function preludeChunk(roles: readonly Role[]): Body {
  const size = minus(z, x);
  return {
    constraints: [compare(constant(2n), '<=', size), ...(roles.includes('v') ? [compare(size, '<=', v)] : [])],
    atoms: [
      { kind: 'points-to', address: x, value: size, origin },
      { kind: 'block', start: plus(x, 1n), end: z, origin },
    ],
  };
}

/** The list from `x` to `y` whose first chunk goes from `x` to `z`. */
function listOf(chunkId: string, roles: readonly Role[], chunk: Body): [string, Predicate] {
  const id = listId(chunkId, roles);
  const rules = [
    ruleOf([], { constraints: [compare(x, '==', y)], atoms: [] }),
    ruleOf(['z'], { ...chunk, atoms: [...chunk.atoms, callOf(id, roles, { x: 'z' })] }),
  ];
  return [id, { name: 'list', parameters: roles.map((name) => ({ name, origin })), bounds: [], rules, origin }];
}

function listId(chunkId: string, roles: readonly Role[]): string {
  return `list of ${chunkId} ${roles.join('')}`;
}

function ruleOf(existentials: readonly string[], { constraints, atoms }: Body): Formula {
  return {
    variables: [],
    existentials: existentials.map((name) => ({ name, origin })),
    constraints: constraints.map((constraint) => ({ constraint, origin })),
    atoms,
    origin,
  };
}

function callOf(predicate: string, roles: readonly Role[], changed: Partial<Record<Role, string>>): WrittenAtom {
  return {
    kind: 'call',
    predicate,
    arguments: roles.map((role) => variable(changed[role] ?? role)),
    bounds: [],
    origin,
  };
}
