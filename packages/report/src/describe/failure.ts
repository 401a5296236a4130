// Why an obligation of a procedure fails, and what its run says about whose fault that is.

import {
  clauseOf,
  extentsOf,
  mainOf,
  queryFrom,
  readCell,
  statementAt,
  stepsOf,
  type AnyEntailment,
  type Breakdown,
  type Failure,
  type Heap,
  type Invalid,
  type Origin,
  type Program,
  type Query,
  type Use,
} from '#logic';
import { counted, listed } from '../basics/words.js';
import { alternativeName, shownCase } from './alternatives.js';
import { originAtFault, type OtherFailure } from './blame.js';
import { blankQuery } from './clauses.js';
import { numberIn, rangeWords } from './names.js';
import { reasonOf } from './reason.js';
import { finalMemory } from './replay.js';
import { bindingsOf } from './run.js';

export interface FailureDescription {
  /** A lower-case clause. */
  readonly reason: string;
  /** The statement that fails: for `ensures` the `return` or the closing brace, and for a loop's clauses its head. */
  readonly statement: Origin;
  /** The expression or the call in it that is at fault, or else the statement. */
  readonly origin: Origin;
  /** The part of the formula or the term that fails, if the obligation has one. A callee's may lie in another file. */
  readonly clause: { readonly origin: Origin; readonly message: string } | undefined;
  /** Why each other alternative of that formula fails. */
  readonly others: readonly OtherFailure[];
  /** Where the run starts, such as "at the entry", and the loop or the call that this means. */
  readonly start: { readonly words: string; readonly origin: Origin | undefined };
  /** What follows from that, as a lower-case clause. It holds once the search for a run from the entry is over. */
  readonly diagnosis: string;
}

export function describeFailure(program: Program, failure: Failure): FailureDescription {
  const { sites } = mainOf(program);
  const { breakdown, site } = failure;
  return {
    statement: sites[site]!.origin,
    origin: sites['part' in breakdown ? breakdown.part : site]!.origin,
    clause: undefined,
    others: [],
    ...faultOf(program, failure),
    ...provenanceOf(program, failure),
  };
}

type Words = Pick<FailureDescription, 'reason'> & Partial<Pick<FailureDescription, 'clause' | 'others'>>;

function faultOf(program: Program, failure: Failure): Words {
  const main = mainOf(program);
  const query = blankQuery(program);
  const { breakdown } = failure;
  const quoted = (site: number): string => `\`${main.sites[site]!.text}\``;
  switch (breakdown.obligation) {
    case 'access': {
      const deed = `${quoted(breakdown.part)} ${breakdown.isWrite ? 'writes' : 'reads'} cell ${numberIn(query, breakdown.address)}`;
      return {
        reason: breakdown.isSetAside
          ? `${deed}, which a loop has set aside: ${failure.last.heap.length === 0 ? 'in this state ' : ''}its invariant describes ${ownedWords(failure.last.heap, breakdown.address, query)}`
          : `${deed}, but the procedure owns ${ownedWords(failure.model.heap, breakdown.address, query)}`,
      };
    }
    case 'range': {
      const { part, value, use, bits } = breakdown;
      const rule =
        bits === undefined
          ? 'cannot be negative'
          : `must fit a word of ${counted(bits, 'bit')}, which holds at most ${numberIn(query, (1n << BigInt(bits)) - 1n)}`;
      return { reason: `${quoted(part)} is ${numberIn(query, value)}, but ${USES[use]} ${rule}` };
    }
    case 'decreases': {
      const loop = statementAt(main, failure.site);
      const { site } = (loop?.kind === 'while' ? loop.decreases : undefined)!;
      const [before, after] = [breakdown.before, breakdown.after].map((value) => numberIn(query, value));
      const rule = breakdown.after < 0n ? 'must not become negative' : 'must get smaller';
      return {
        reason: `${quoted(site)} is ${before} before a round and ${after} after it, but the term of \`decreases\` ${rule}`,
        clause: { origin: main.sites[site]!.origin, message: `this ${rule}` },
      };
    }
    default:
      return formulaFault(program, failure, breakdown);
  }
}

const USES: Readonly<Record<Use, string>> = {
  assigned: 'a value that is assigned',
  stored: 'a value that is stored',
  passed: 'an argument',
  returned: 'a result',
  compared: 'a value that is compared',
  divided: 'a value that is divided',
  masked: 'a value that is masked',
  shifted: 'a value that is shifted right',
  address: 'an address',
};

const MOST_EXTENTS = 4;

/** Such as "only 3 … 6 and 9". Of many stretches of cells, it names those around the address. */
function ownedWords(heap: Heap, address: bigint, query: Query): string {
  const extents = extentsOf(heap);
  if (extents.length === 0) return 'no memory';
  const below = extents.filter(({ start }) => start < address).length;
  const first = Math.max(0, Math.min(below - MOST_EXTENTS / 2, extents.length - MOST_EXTENTS));
  const named = extents.slice(first, first + MOST_EXTENTS).map((extent) => rangeWords(query, extent));
  const more = extents.length - named.length;
  const isOneCell = extents.length === 1 && extents[0]!.end - extents[0]!.start === 1n;
  return `only ${isOneCell ? 'cell ' : ''}${listed(more > 0 ? [...named, counted(more, 'more stretch', 'more stretches')] : named)}`;
}

type FormulaBreakdown = Extract<Breakdown, { invalid: Invalid }>;

function formulaFault(program: Program, failure: Failure, breakdown: FormulaBreakdown): Words {
  const { invalid } = breakdown;
  const blank = blankQuery(program);
  const callee = breakdown.obligation === 'requires' ? program.procedures.get(breakdown.callee)! : undefined;
  // At a call, the names after `forall` are existentials.
  const alternatives = clauseOf(program, failure)!.map((one) =>
    callee?.ghosts.length
      ? {
          consequent: { ...one.consequent, existentials: [...callee.ghosts, ...one.consequent.existentials] },
          witnesses: [],
        }
      : one,
  );
  const whole = queryFrom([{ variables: [], antecedent: blank.antecedent }], alternatives) as AnyEntailment;
  const [nearest, ...others] = [invalid, ...(invalid.others ?? [])].map((one): OtherFailure => {
    const query = { ...shownCase(whole, { consequent: one.consequent }), radix: blank.radix };
    const isSetAside = one.fault.kind === 'missing' && readCell(finalMemory(failure), one.fault.address) !== undefined;
    return {
      name: alternativeName(whole, 'consequent', one.consequent) ?? '',
      reason: reasonOf(query, one, 'clause') + (isSetAside ? ', as a loop has set it aside' : ''),
      origin: originAtFault(query, one.fault),
    };
  });
  const { name, reason, origin } = nearest!;
  const lead = leadOf(program, failure, breakdown, reason);
  const isEmpty = alternatives.every(({ consequent }) => consequent.atoms.length === 0);
  const leak = isEmpty ? `its \`${breakdown.obligation}\` describes no memory` : 'this leaves cells out';
  const message = invalid.fault.kind === 'leak' ? leak : 'this fails';
  return {
    reason: `${lead}${name ? `; ${name} comes nearest` : ''}: ${reason}`,
    clause: { origin, message },
    others,
  };
}

/** It gives the arguments or the result, unless the `reason` that follows has them all. */
function leadOf(program: Program, failure: Failure, breakdown: FormulaBreakdown, reason: string): string {
  const main = mainOf(program);
  const { stack } = breakdown.invalid.model;
  const valuesOf = (names: readonly string[]): string => {
    const values = new Map(names.map((name) => [name, stack.get(name)!]));
    const bindings = bindingsOf(values, (value) => numberIn(blankQuery(program), value));
    const words = `${reason} `.replace(/[,;:]/g, ' ');
    return bindings.every((binding) => words.includes(` ${binding} `)) ? '' : ` for ${listed(bindings)}`;
  };
  switch (breakdown.obligation) {
    case 'requires': {
      const { name, parameters } = program.procedures.get(breakdown.callee)!;
      return `the \`requires\` of \`${name}\` does not hold${valuesOf(parameters)}`;
    }
    case 'invariant':
      return `the invariant does not hold ${breakdown.when === 'before' ? 'before the loop' : 'after a round'}`;
    case 'assert':
      return 'the assertion does not hold';
    case 'ensures': {
      const statement = statementAt(main, failure.site);
      const hasValue = statement?.kind === 'return' && statement.steps.length > 0;
      return `\`ensures\` does not hold${hasValue ? valuesOf([main.result]) : ''}`;
    }
  }
}

function provenanceOf(program: Program, failure: Failure): Pick<FailureDescription, 'start' | 'diagnosis'> {
  const { start, diagnosis } = byStart(program, failure);
  const { breakdown } = failure;
  if (breakdown.obligation !== 'access' || !breakdown.isSetAside) return { start, diagnosis };
  const lead = start.origin
    ? 'the procedure owns that cell'
    : 'this is a run from the entry, but the procedure owns that cell';
  return {
    start,
    diagnosis: `${lead}, so the invariant may be too weak: it must describe each cell that the loop touches`,
  };
}

function byStart(program: Program, { start }: Failure): Pick<FailureDescription, 'start' | 'diagnosis'> {
  if (start.kind === 'entry')
    return {
      start: { words: 'at the entry', origin: undefined },
      diagnosis: 'this is a run from the entry, so the code really breaks its specification',
    };
  const main = mainOf(program);
  const { origin } = main.sites[start.site]!;
  const lead = 'no run from the entry was found to fail';
  if (start.kind === 'loop')
    return {
      start: { words: 'at the head of the loop', origin },
      diagnosis: `${lead}, so the invariant may be too weak: it allows the state in which this run starts`,
    };
  const call = stepsOf(statementAt(main, start.site)!).find((step) => step.kind === 'call')!;
  const { name, body } = program.procedures.get(call.callee)!;
  return {
    start: { words: `after the call of \`${name}\``, origin },
    diagnosis: body
      ? `${lead}, so the contract of \`${name}\` may be too weak: it allows the state in which this run starts`
      : `\`${name}\` has no body to run, so this run starts in a state that its contract allows: the code is wrong, or that contract may be too weak`,
  };
}
