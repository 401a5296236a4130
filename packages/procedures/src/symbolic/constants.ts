// A cut knows a flag or a state only as a number. This gives such an argument the name that the user has for it.

import {
  asVariable,
  conjunctsOf,
  isConstant,
  listsInProgram,
  parameterWith,
  type Abbreviation,
  type Atom,
  type Bound,
  type List,
  type Program,
  type Term,
} from '#logic';

/** A list's argument takes a name that some formula of the program passes in the same place, or for its state. */
export function withNamedArguments(atoms: readonly Atom[], program: Program): Atom[] {
  const lists = listsInProgram(program);
  const named = ({ definition, layout }: List, value: Bound, index: number): Bound => {
    const { parameters } = layout;
    const places = [index, parameters[index]!.role === 'fixed' ? parameterWith(layout, 'state') : -1];
    const same = lists.filter((list) => list.definition.key === definition.key);
    const passed = places.flatMap((place) => same.map((list) => list.arguments[place] ?? 'inf'));
    return value === 'inf' ? value : nameAmong(passed, value);
  };
  return atoms.map((atom) =>
    atom.kind === 'list'
      ? { ...atom, arguments: atom.arguments.map((value, index) => named(atom, value, index)) }
      : atom,
  );
}

/** An abbreviation's argument takes a name with which its own constraint compares that parameter. */
export function namedArgument({ constraints }: Abbreviation, parameter: string, value: Term): Term {
  const compared = constraints.flatMap(conjunctsOf).flatMap((one) => {
    const sides = one.kind === 'compare' ? [one.left, one.right] : [];
    return sides.some((side) => asVariable(side) === parameter) ? sides : [];
  });
  return nameAmong(compared, value);
}

function nameAmong(candidates: readonly Bound[], value: Term): Term {
  const isName = (other: Bound): other is Term =>
    other !== 'inf' && other.spelling !== undefined && isConstant(other) && other.constant === value.constant;
  return (isConstant(value) && !value.spelling ? candidates.find(isName) : undefined) ?? value;
}
