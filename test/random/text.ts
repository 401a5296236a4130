// Pieces of `.slah` text.

/** A formula, or a part of one. */
export interface Parts {
  readonly existentials?: readonly string[];
  readonly constraints?: readonly string[];
  readonly atoms?: readonly string[];
}

export function joinParts(parts: readonly Parts[]): Required<Parts> {
  return {
    existentials: parts.flatMap(({ existentials }) => existentials ?? []),
    constraints: parts.flatMap(({ constraints }) => constraints ?? []),
    atoms: parts.flatMap(({ atoms }) => atoms ?? []),
  };
}

/** Without `atoms` the formula has no spatial part. */
export function formula({ existentials = [], constraints = [], atoms }: Parts): string {
  const binder = existentials.length > 0 ? `exists ${existentials.join(', ')}. ` : '';
  const pure = [...new Set(constraints)].join(' && ');
  if (!atoms) return binder + (pure || 'true');
  return binder + (pure && `${pure} : `) + (atoms.join(' * ') || 'emp');
}

export function shift(term: string, offset: number): string {
  const [, base = term, sign, digits = '0'] = /^(.*) ([+-]) (\d+)$/.exec(term) ?? [];
  const total = offset + (sign === '-' ? -1 : 1) * Number(digits);
  return total === 0 ? base : `${base} ${total < 0 ? '-' : '+'} ${Math.abs(total)}`;
}

export function difference(left: string, right: string): string {
  return `${left} - ${operand(right)}`;
}

export function operand(term: string): string {
  return term.includes(' ') ? `(${term})` : term;
}

export function mentions(text: string, name: string): boolean {
  return text.split(/[^\p{L}\p{N}_']+/u).includes(name);
}
