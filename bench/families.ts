// Large queries as text. The same size always gives the same text.

import { range } from './measure.js';

/** Adjoining chunks and lists, shuffled, folded into one list. With `oversize`, the middle chunk may break the bound. */
export function contiguousRun(atomCount: number, oversize: boolean): string {
  const random = seeded(atomCount);
  const [atoms, constraints]: [string[], string[]] = [[], []];
  const [starts, sizes] = [['x0'], [] as string[]];
  while (atoms.length < atomCount) {
    const [start, end] = [starts.at(-1)!, `x${starts.length}`];
    starts.push(end);
    if (random(2) === 0 || atoms.length + 2 > atomCount) atoms.push(`hls(${start}, ${end}; v)`);
    else {
      const size = `s${sizes.length}`;
      sizes.push(size);
      constraints.push(`${end} == ${start} + ${size}`);
      atoms.push(`${start} |-> ${size}`, `blk(${start} + 1, ${end})`);
    }
  }
  const tooBig = oversize ? sizes[sizes.length >> 1] : undefined;
  constraints.push(...sizes.map((size) => `2 <= ${size} <= ${size === tooBig ? 'v + 1' : 'v'}`));
  return `var v, ${[...starts, ...sizes].join(', ')}
    ${oversize ? 'not ' : ''}entail {
      ${shuffled(constraints, random).join(' && ')} : ${shuffled(atoms, random).join(' * ')}
      |= hls(x0, ${starts.at(-1)}; v)
    }`;
}

/** Atoms at unrelated addresses entail themselves, shuffled, with each pair of adjoining lists merged. */
export function unrelatedAtoms(atomCount: number): string {
  const random = seeded(atomCount);
  const [antecedent, consequent]: [string[], string[]] = [[], []];
  let count = 0;
  for (; antecedent.length < atomCount; count++) {
    if (count % 4 === 3 && antecedent.length + 2 <= atomCount) {
      antecedent.push(`hls(a${count}, m${count}; v)`, `hls(m${count}, b${count}; v)`);
      consequent.push(`hls(a${count}, b${count}; v)`);
    } else {
      const atom = anyAtom(count, random);
      antecedent.push(atom);
      consequent.push(atom);
    }
  }
  return `${variables(count)}
    entail { ${shuffled(antecedent, random).join(' * ')} |= ${shuffled(consequent, random).join(' * ')} }`;
}

/** Lists that are not empty, blocks and cells, a third of them somewhere below another. It has a model. */
export function looseAtoms(atomCount: number): string {
  const random = seeded(atomCount);
  const ranked = shuffled(range(atomCount), random);
  const lengths = range(atomCount).map((index) => `a${index} + ${1 + random(6)} <= b${index}`);
  const orders = range(Math.floor(atomCount / 3)).map(() => {
    const lower = random(atomCount - 1);
    return `a${ranked[lower]} < a${ranked[lower + 1 + random(atomCount - 1 - lower)]}`;
  });
  const atoms = range(atomCount).map((index) => anyAtom(index, random));
  return `${variables(atomCount)}
    sat { ${[...lengths, ...orders].join(' && ')} : ${atoms.join(' * ')} }`;
}

/** A procedure that fills the body of a chunk in a list, cell by cell and out of order. */
export function stores(count: number): string {
  const statements = shuffled(range(count), seeded(count)).map((index) => `p[${index + 1}] = *p + ${index};`);
  return inChunk(count, statements.join('\n'));
}

/** The same with an `if` for each cell, which clears it and counts it. Each path is possible. */
export function branches(count: number): string {
  const statements = range(count).map((index) => `if (p[${index + 1}] > 0) { p[${index + 1}] = 0; found += 1; }`);
  return inChunk(count, `let found = 0;\n${statements.join('\n')}\nreturn found;`);
}

/** The same with a call in each branch, so that the paths cannot be joined exactly. */
export function calls(count: number): string {
  const statements = range(count).map((index) => `if (p[${index + 1}] > 0) clear(p + ${index + 1});`);
  return `${inChunk(count, statements.join('\n'))}
    proc clear(cell) requires blk(cell, cell + 1) ensures cell |-> 0`;
}

/** A procedure that stores into a block at indices of which any two may be equal, or in either order. */
export function scatteredStores(count: number): string {
  const indices = range(count).map((index) => `i${index}`);
  return `proc scatter(p, n, ${indices.join(', ')})
      requires ${indices.map((index) => `${index} < n`).join(' && ')} : blk(p, p + n)
      ensures result == 1 : blk(p, p + n)
    { ${indices.map((index) => `p[${index}] = 1;`).join('\n')} return p[${indices.at(-1)}]; }`;
}

function inChunk(cells: number, body: string): string {
  return `var b, e
    proc fill(p) forall n
      requires p + ${cells} < n : hls(b, p) * chunk(p, n) * hls(n, e)
      ensures result <= ${cells} : hls(b, e)
    { ${body} }`;
}

export const SEARCH_STEP_VARIABLES = 'var b, e, t, u, s, rsz';

/** One line: a step of a first-fit search. Each `base` gives another query. */
export function searchStep(name: string, base: number, valid: boolean): string {
  return (
    `entail ${name} { ${base} < b <= t < e && 2 <= s ${valid ? '<' : '<='} rsz && u == t + s ` +
    `: hls(b, t; rsz - 1) * t |-> s * blk(t + 1, u) * hls(u, e) |= hls(b, u; rsz - 1) * hls(u, e) }`
  );
}

/** More cells than addresses, which takes exponential time to refute. */
export function pigeonholes(cellCount: number): string {
  const names = range(cellCount).map((index) => `p${index}`);
  const inRange = names.map((name) => `${name} < ${cellCount - 1}`);
  const cells = names.map((name) => `${name} |-> 0`);
  return `not sat pigeonholes { exists ${names.join(', ')}. ${inRange.join(' && ')} : ${cells.join(' * ')} }`;
}

/** Each variable is below the next, and the last below the first. Every constraint is needed for the conflict. */
export function ring(length: number): string {
  const names = range(length).map((index) => `r${index}`);
  const links = names.map((name, index) => `${name} < ${names[(index + 1) % length]}`);
  return `var ${names.join(', ')}\nnot sat { ${shuffled(links, seeded(length)).join(' && ')} }`;
}

/** An SMT-LIB script that raises a lower bound and checks, again and again. The first half of the answers are `sat`. */
export function assertAndCheck(pairCount: number): string {
  const pairs = range(pairCount).map((index) => `(assert (< ${index} x)) (check-sat)`);
  return `(set-logic QF_SLAH) (declare-const x Int) (assert (<= x ${pairCount / 2}))\n${pairs.join('\n')}`;
}

type Random = (below: number) => number;

function anyAtom(index: number, random: Random): string {
  return [`a${index} |-> b${index}`, `blk(a${index}, b${index})`, `hls(a${index}, b${index}; v)`][random(3)]!;
}

function variables(count: number): string {
  return `var v, ${range(count)
    .map((index) => `a${index}, m${index}, b${index}`)
    .join(', ')}`;
}

/** Park and Miller's generator. */
function seeded(seed: number): Random {
  let state = seed;
  return (below) => (state = (state * 48_271) % 2_147_483_647) % below;
}

function shuffled<T>(items: readonly T[], random: Random): T[] {
  const keyed = items.map((item) => ({ item, key: random(2 ** 30) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}
