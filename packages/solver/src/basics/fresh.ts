import { and, compare, constant, equal, not, or, variable, type Constraint, type Term } from '#logic';

/** Makes variables that no query has. */
export class Fresh {
  private count = 0;

  /** `hint` is the name that it should get if it is ever shown. */
  integer(hint = ''): Term {
    return variable(`$${this.count++}${hint && `:${hint}`}`);
  }

  /** What `make` gives, and which variables it has made. */
  owning<Made extends object>(make: () => Made): Made & { isOwn(name: string): boolean } {
    const first = this.count;
    const made = make();
    const past = this.count;
    const isOwn = (name: string): boolean => first <= serialOf(name) && serialOf(name) < past;
    return { ...made, isOwn };
  }

  /** A term that is 1 where the condition holds and 0 elsewhere, once `definition` is asserted. */
  indicator(condition: Constraint): { term: Term; definition: Constraint } {
    const term = this.integer();
    return { term, definition: or([and([condition, equal(term, 1)]), and([not(condition), equal(term, 0)])]) };
  }

  /** A Boolean, which a stack gives as 0 or 1. */
  flag(): Constraint {
    return compare(variable(`$?${this.count++}`), '==', constant(1n));
  }
}

export function isFlag(name: string): boolean {
  return name.startsWith('$?');
}

export function hintOf(name: string): string | undefined {
  return name.split(':')[1];
}

/** How many variables its `Fresh` had made before this one, or -1 if none has made it. */
export function serialOf(name: string): number {
  return Number(/^\$\??(\d+)/.exec(name)?.[1] ?? -1);
}
