// How often a suggestion mends a valid entailment that has lost one needed constraint.

import { and, isBranching, printConstraint, type Conjunct, type Constraint, type Entailment } from '#logic';
import type { Solver } from '#solver';
import { filesIn, readSlahFile } from '../inputs.js';
import { inTurn, spread, timed, withSolver, type Figure, type Row } from '../measure.js';

const FOLDERS = ['examples', 'test/cases'];

interface Damage {
  readonly name: string;
  readonly query: Entailment;
  readonly dropped: Constraint;
}

interface Repair {
  readonly mended: boolean;
  /** The first suggestion follows from what was dropped: it rules out no case that the author meant. */
  readonly faithful: boolean;
  readonly ms: number;
}

export const mends: Row = ({ verbose }) =>
  withSolver(1, (solver) =>
    inTurn(FOLDERS, async (folder) => {
      const cases = filesIn(folder, '.slah').flatMap(readSlahFile);
      const damages = await inTurn(cases, async ({ name, query, expected }) =>
        !isBranching(query) && query.kind === 'entail' && expected === 'valid' ? damage(solver, name, query) : [],
      );
      return summarise(folder, await inTurn(damages.flat(), (damaged) => repair(solver, damaged, verbose)));
    }),
  );

/** A vacuous entailment is left out, as restoring its constraint would be no mend. */
async function damage(solver: Solver, name: string, query: Entailment): Promise<Damage[]> {
  if (!(await isSoundlyValid(solver, query))) return [];
  const { constraints, atoms } = query.antecedent;
  const written = constraints.filter(({ origin }) => !atoms.some((atom) => atom.origin.start === origin.start));
  const damages = await inTurn(written, async (conjunct) => {
    const rest = withConstraints(
      query,
      constraints.filter((other) => other !== conjunct),
    );
    const { verdict } = await solver.decide(rest);
    return verdict === 'invalid' ? [{ name, query: rest, dropped: conjunct.constraint }] : [];
  });
  return damages.flat();
}

async function repair(solver: Solver, { name, query, dropped }: Damage, verbose: boolean): Promise<Repair> {
  const { ms, value } = await timed(() => solver.suggest(query));
  const suggestions = value.map(({ assumptions }) => and(assumptions));
  for (const suggestion of suggestions) {
    if (await isSoundlyValid(solver, assuming(query, suggestion))) continue;
    throw new Error(`${printConstraint(suggestion)} does not mend ${name}`);
  }
  const [first] = suggestions;
  const faithful = first !== undefined && (await isSoundlyValid(solver, claiming(assuming(query, dropped), first)));
  if (verbose) {
    const mark = faithful ? 'faithful' : first ? 'mended' : 'missed';
    console.error(`${mark}\t${name}\t${printConstraint(dropped)}\t${suggestions.map(printConstraint).join('; ')}`);
  }
  return { mended: first !== undefined, faithful, ms };
}

function summarise(folder: string, repairs: readonly Repair[]): Figure {
  const share = (quality: 'mended' | 'faithful'): number =>
    Math.floor((100 * repairs.filter((repair) => repair[quality]).length) / repairs.length);
  return {
    work: `suggestions for ${repairs.length} dropped constraints in \`${folder}/\``,
    measured: `${share('mended')}% mended, ${share('faithful')}% faithfully; ${spread(repairs.map(({ ms }) => ms))}`,
    goal: { text: '80% mended', met: share('mended') >= 80 },
  };
}

async function isSoundlyValid(solver: Solver, query: Entailment): Promise<boolean> {
  const result = await solver.decide(query);
  return result.verdict === 'valid' && !result.vacuous;
}

function assuming(query: Entailment, constraint: Constraint): Entailment {
  return withConstraints(query, [...query.antecedent.constraints, { constraint, origin: query.antecedent.origin }]);
}

function withConstraints(query: Entailment, constraints: readonly Conjunct[]): Entailment {
  return { ...query, antecedent: { ...query.antecedent, constraints } };
}

function claiming(query: Entailment, constraint: Constraint): Entailment {
  const { origin } = query.consequent;
  const consequent = { existentials: [], constraints: [{ constraint, origin }], atoms: [], spatial: false, origin };
  return { ...query, consequent, witnesses: [] };
}
