// What a SARIF log says about each kind of result. GitHub's code scanning needs all three texts.

import type { ReportingDescriptor } from 'sarif';
import { FINDINGS, type Finding } from '../describe/finding.js';

export function ruleOf(code: string): ReportingDescriptor {
  const isFinding = Object.hasOwn(FINDINGS, code);
  const summary = isFinding
    ? FINDINGS[code as Finding['code']]
    : `A problem with the input: ${code.replaceAll('-', ' ')}.`;
  const { meaning, help } = isFinding ? EXPLANATIONS[code as Finding['code']] : INPUT_PROBLEM;
  return {
    id: code,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${meaning}` },
    help: { text: help },
  };
}

interface Explanation {
  readonly meaning: string;
  readonly help: string;
}

const INPUT_PROBLEM: Explanation = {
  meaning: 'A query that an error affects is not decided, while a warning stops nothing.',
  help: 'The message says what is wrong at the marked place. Run `slah check` on the file to see it with its source.',
};

const EXPLANATIONS: Readonly<Record<Finding['code'], Explanation>> = {
  'invalid-entailment': {
    meaning: 'Some values and a heap satisfy its antecedent, and not its consequent.',
    help: 'Run `slah check` on the file to see the counter-model. Strengthen the antecedent, weaken the consequent, or claim `not entail`.',
  },
  'unexpectedly-valid': {
    meaning: 'Every model of its antecedent satisfies its consequent.',
    help: 'Weaken the antecedent, strengthen the consequent, or claim that the entailment is valid.',
  },
  unsatisfiable: {
    meaning: 'No values and heap satisfy all its constraints and atoms.',
    help: 'The related locations are parts that conflict. Change one of them, or claim `not sat`.',
  },
  'unexpectedly-satisfiable': {
    meaning: 'Some values and a heap satisfy all its constraints and atoms.',
    help: 'Run `slah check` on the file to see the model. Add a constraint that rules it out, or claim `sat`.',
  },
  'vacuous-entailment': {
    meaning: 'It would hold for any consequent, so it shows nothing.',
    help: 'The related locations are parts of the antecedent that conflict. Change one of them.',
  },
  'failed-obligation': {
    meaning: 'The code flow is a run that ends in the failure.',
    help: 'Run `slah check` on the file to see the starting state. If the run starts at the entry, correct the code or the clause. Otherwise an invariant or a contract may be too weak.',
  },
  'unexpectedly-verified': {
    meaning: 'None of its obligations can fail.',
    help: 'Weaken its `requires`, strengthen its `ensures`, or remove the `not`.',
  },
  'vacuous-procedure': {
    meaning: 'No state can enter it, so its verdict says nothing about the code.',
    help: 'The related locations are parts of the `requires` that conflict. Change one of them.',
  },
  'unreachable-statement': {
    meaning: 'It is not checked.',
    help: 'If it should be reached, look for a condition that is wrong, or a contract that assumes too much.',
  },
  'unknown-verdict': {
    meaning: 'Its claim is neither confirmed nor refuted.',
    help: 'The message gives the reason. If time ran out, raise `--timeout` or split the query.',
  },
};
