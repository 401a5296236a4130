// Finds the predicates that mean the same as the prelude's `chunk`, `hls` and `span`, by what the elaborator makes of them.

import {
  and,
  asConstraint,
  atMost,
  cellVariable,
  compare,
  createElaborator,
  equal,
  hasState,
  isSpan,
  isTrue,
  parameterVariable,
  SIZE,
  START,
  System,
  unlessTooHard,
  variable,
  type Call,
  type Formula,
  type Layout,
  type Parameter,
  type Predicate,
  type Predicates,
} from '#logic';

export interface PreludeMatch {
  readonly name: 'chunk' | 'hls' | 'span';
  /** Of each parameter. One that is `fixed` is the bound. */
  readonly roles: readonly Role[];
}

export type Role = Parameter['role'];

export function matchPrelude(predicates: Predicates): Map<string, PreludeMatch> {
  // An abbreviation is the prelude's chunk if a list of it is the prelude's list.
  const trials = [...predicates].flatMap(([id, { parameters }]) =>
    ORDERS.filter(({ length }) => length === parameters.length).map((roles) => ({
      id,
      roles,
      list: `list of ${id} ${roles.join()}`,
    })),
  );
  const lists = trials.map(({ id, roles, list }) => [list, listOf(id, roles, list)] as const);
  const elaborator = createElaborator(new Map([...predicates, ...lists]));
  const matches = new Map<string, PreludeMatch>();
  for (const { id, list } of trials) {
    const ownLayout = elaborator.layoutOf(id);
    const layout = ownLayout ?? elaborator.layoutOf(list);
    if (layout && isPreludeList(layout)) {
      matches.set(id, { name: ownLayout ? 'hls' : 'chunk', roles: layout.parameters.map(({ role }) => role) });
    }
  }
  for (const [id, predicate] of predicates)
    if (isSpan(predicate)) matches.set(id, { name: 'span', roles: ['start', 'end'] });
  return matches;
}

const ORDERS: readonly (readonly Role[])[] = (
  [
    ['start', 'end'],
    ['end', 'start'],
  ] as Role[][]
).flatMap((ends) => [ends, ...[0, 1, 2].map((place) => ends.toSpliced(place, 0, 'fixed'))]);

function isPreludeList(layout: Layout): boolean {
  const { header, footer, cases, ending, parameters, isSimple } = layout;
  if (!isSimple || header !== 1 || footer !== 0 || cases.length !== 1 || hasState(layout) || !isTrue(ending))
    return false;
  const size = variable(SIZE);
  const bounds = parameters.flatMap(({ role }, index) => (role === 'fixed' ? [parameterVariable(index)] : []));
  const wanted = and([
    equal(variable(cellVariable(0)), size),
    atMost(2, size),
    ...bounds.map((bound) => atMost(size, variable(bound))),
  ]);
  const [found, placed] = [asConstraint(cases[0]!.literals), atMost(0, variable(START))];
  return (
    unlessTooHard(() => System.of([placed, found]).implies(wanted) && System.of([placed, wanted]).implies(found)) ===
    true
  );
}

/** The list whose chunks are calls of `chunk`. Each parameter is named after its role. */
function listOf(chunk: string, roles: readonly Role[], id: string): Predicate {
  const origin = { source: '', start: 0, end: 0 };
  const call = (predicate: string, cut: Role): Call => {
    const terms = roles.map((role) => variable(role === cut ? 'next' : role));
    return { kind: 'call', predicate, arguments: terms, bounds: [], origin };
  };
  const empty: Formula = { variables: [], existentials: [], constraints: [], atoms: [], origin };
  const rules = [
    { ...empty, constraints: [{ constraint: compare(variable('start'), '==', variable('end')), origin }] },
    { ...empty, existentials: [{ name: 'next', origin }], atoms: [call(chunk, 'end'), call(id, 'start')] },
  ];
  return { name: 'list', parameters: roles.map((name) => ({ name, origin })), bounds: [], rules, origin };
}
