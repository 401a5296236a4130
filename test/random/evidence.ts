// Has the oracle check what comes with a `valid`: the frame, and the terms for free existentials.

import assert from 'node:assert/strict';
import { equal, printConjunct, printRemainder, variable, type Formula, type Instantiation, type Valid } from '#logic';
import { readQuery } from '../oracle/files.js';
import { judge } from '../oracle/oracle.js';
import type { Tally } from './campaign.js';
import { askOracle } from './comparisons.js';
import type { RandomQuery } from './queries.js';

/** `valid` is about the boxed query, or about one that has the same declarations and more models. */
export function checkEvidence({ frame, instances }: Valid, random: RandomQuery, tally: Tally): void {
  const confirm = (label: string, query: Parameters<typeof askOracle>[1], evidence: string) => {
    const judgement = askOracle(judge, query, random, tally);
    assert.ok(judgement?.valid ?? true, `the oracle refutes these ${label}: ${evidence}`);
    if (judgement?.satisfiable) tally.add(`confirmed ${label}`);
  };
  if (frame) {
    // Pasted in place of `true`, as a user would.
    const alternatives = frame.map(printRemainder).join('\n  | ');
    const [given, wanted] = random.boxed.split('|=');
    confirm(
      'frames',
      `${given}|=${wanted.replaceAll(/\btrue\b/g, 'frame(0)')}pred frame(unused) { ${alternatives} }`,
      alternatives,
    );
  }
  const { written, predicates } = readQuery(random.boxed);
  const wanted = written.consequents!;
  if (instances) {
    const others = wanted.filter((_, index) => !instances.some(({ consequent }) => consequent === index));
    const consequents = [
      ...others,
      ...instances.map((instance) => instantiate(wanted[instance.consequent], instance, written.antecedents)),
    ];
    const shown = consequents.map(({ constraints }) =>
      constraints.map(({ constraint }) => printConjunct(constraint)).join(' && '),
    );
    confirm('instances', { written: { ...written, consequents }, predicates }, shown.join('\n'));
  }
}

/** Terms that speak of something within the antecedent's atoms are left out, as the oracle cannot say where that is. */
function instantiate(wanted: Formula, { terms, where }: Instantiation, given: readonly Formula[]): Formula {
  const equations = [...terms]
    .filter(([name]) => where.length === 0 && wanted.existentials.some((binder) => binder.name === name))
    .map(([name, term]) => ({ constraint: equal(variable(name), term), origin: wanted.origin }));
  const variables = [...wanted.variables, ...given.flatMap((one) => one.variables)];
  return { ...wanted, variables, constraints: [...wanted.constraints, ...equations] };
}
