import { compare, constant, variable, type Constraint, type Term } from '#logic';

/** Makes variables that no query has. */
export class Fresh {
  private count = 0;

  integer(): Term {
    return variable(`$${this.count++}`);
  }

  /** A Boolean, which a stack gives as 0 or 1. */
  flag(): Constraint {
    return compare(variable(`$?${this.count++}`), '==', constant(1n));
  }
}

export function isFlag(name: string): boolean {
  return name.startsWith('$?');
}
