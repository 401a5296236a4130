// The state after each step of a failing run. A run holds only what its steps change, so the rest is worked out here.

import {
  declaredBy,
  evaluate,
  localsAt,
  readCell,
  statementAt,
  statementsIn,
  stepsOf,
  variablesOf,
  withCell,
  type Failure,
  type Heap,
  type Model,
  type Procedure,
  type Program,
  type RunStep,
  type Stack,
} from '#logic';

export interface Moment {
  readonly step: RunStep;
  /** Set where the step only enters a callee, with its parameters. The rest of the statement follows the callee's steps. */
  readonly enters?: { readonly callee: Procedure; readonly parameters: Stack };
  /** The contents of the cells that were read. */
  readonly read: ReadonlyMap<bigint, bigint>;
  /** Afterwards: the names in scope, and all the memory of the verified procedure, set aside or not. */
  readonly state: Model;
}

/** A moment for each step, and one more for each call that is entered. */
export function replay(program: Program, { model, steps }: Failure): Moment[] {
  const mentioned = new Set(variablesOf(program));
  const globals = [...model.stack].filter(([name]) => mentioned.has(name));
  /** The values of each procedure under way, outermost first, and how many reads its call has shown already. */
  const frames = [{ values: new Map(model.stack), shown: 0 }];
  const moments: Moment[] = [];
  let { heap } = model;

  const note = (step: RunStep, enters?: Moment['enters']): void => {
    const { values } = frames[step.depth]!;
    const read = new Map(step.reads.map((address) => [address, readCell(heap, address)!]));
    for (const [name, value] of step.sets) values.set(name, value);
    for (const [address, value] of step.writes) heap = withCell(heap, address, value);
    const hidden = localsOutOfScope(program.procedures.get(step.procedure)!, step.site);
    const stack = new Map([...values].filter(([name]) => !hidden.has(name)));
    moments.push({ step, enters, read, state: { stack, heap } });
  };

  for (const [index, step] of steps.entries()) {
    while (frames.length <= step.depth) {
      const depth = frames.length - 1;
      const frame = frames[depth]!;
      const call = steps.find((later, position) => position > index && later.depth === depth)!;
      const { reads, ...enters } = entryOf(program, call, frame.values, heap);
      note({ procedure: call.procedure, site: call.site, depth, sets: new Map(), reads, writes: new Map() }, enters);
      frame.shown = reads.length;
      frames.push({ values: new Map([...globals, ...enters.parameters]), shown: 0 });
    }
    frames.length = step.depth + 1;
    const frame = frames[step.depth]!;
    note({ ...step, reads: step.reads.slice(frame.shown) });
    frame.shown = 0;
  }
  return moments;
}

/** All the memory of the procedure when the run ends. */
export function finalMemory({ model, steps }: Failure): Heap {
  const writes = new Map(steps.flatMap((step) => [...step.writes]));
  return [...writes].reduce((heap, [address, value]) => withCell(heap, address, value), model.heap);
}

/** Before its call, a statement only reads. */
function entryOf(
  program: Program,
  call: RunStep,
  locals: Stack,
  heap: Heap,
): NonNullable<Moment['enters']> & { reads: bigint[] } {
  const values = new Map(locals);
  const reads: bigint[] = [];
  for (const step of stepsOf(statementAt(program.procedures.get(call.procedure)!, call.site)!)) {
    if (step.kind === 'read') {
      reads.push(evaluate(step.address, values));
      values.set(step.temporary, readCell(heap, reads.at(-1)!)!);
    }
    if (step.kind !== 'call') continue;
    const callee = program.procedures.get(step.callee)!;
    const passed = callee.parameters.map((name, index) => [name, evaluate(step.arguments[index]!, values)] as const);
    return { callee, parameters: new Map(passed), reads };
  }
  throw new Error('a run enters a callee without a call');
}

/** The locals of the blocks that do not hold the statement, and those that are declared after it. */
function localsOutOfScope({ body = [], end }: Procedure, site: number): Set<string> {
  const visible = new Set(site === end ? declaredBy(body) : localsAt(body, site));
  return new Set(declaredBy(statementsIn(body)).filter((name) => !visible.has(name)));
}
