import { conjunctsOf, constraintVariables, type Constraint } from '#logic';

/** A variable in more constraints than these, such as a heap's end, would draw in everything. */
const BUSY = 12;

/** Finds, among many constraints, the few that speak of the same variables as another. */
export class Neighbourhoods {
  private readonly byVariable = new Map<string, { constraint: Constraint; names: string[] }[]>();

  constructor(constraints: readonly Constraint[]) {
    for (const constraint of constraints.flatMap(conjunctsOf)) {
      const entry = { constraint, names: [...constraintVariables(constraint)] };
      for (const name of entry.names) {
        if (!this.byVariable.has(name)) this.byVariable.set(name, []);
        this.byVariable.get(name)!.push(entry);
      }
    }
  }

  /** Those on its variables, and those that link one of them to one other, unless it has too many such links. */
  around(focus: Constraint): Constraint[] {
    const names = constraintVariables(focus);
    const found = new Set<Constraint>();
    for (const name of names) {
      const entries = this.byVariable.get(name) ?? [];
      const strangers = entries.length > BUSY ? 0 : 1;
      for (const entry of entries)
        if (entry.names.filter((other) => !names.has(other)).length <= strangers) found.add(entry.constraint);
    }
    return [...found];
  }
}
