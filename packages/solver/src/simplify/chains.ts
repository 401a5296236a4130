// Atoms that evidently lie end to end.

import { endOf, startOf, termKey, type Atom } from '#logic';
import type { Region } from '../abstraction/disjointness.js';
import type { Frame } from '../direct/goals.js';

/** An atom with the keys of its ends. */
interface Link {
  readonly index: number;
  readonly atom: Atom;
  readonly start: string;
  readonly end: string;
}

/** A chain's atoms are disjoint and leave no gap, so for disjointness it counts as one region. */
export function chainRegions(atoms: readonly Atom[]): Region[] {
  const links = linksOf(atoms);
  const unused = byStart(links);
  const ends = new Set(links.map(({ end }) => end));
  const regions: Region[] = [];
  for (const first of [...links.filter(({ start }) => !ends.has(start)), ...links]) {
    if (!unused.get(first.start)!.has(first)) continue;
    let last = first;
    let mayBeEmpty = true;
    for (let link: Link | undefined = first; link; [link] = unused.get(last.end) ?? []) {
      unused.get(link.start)!.delete(link);
      mayBeEmpty &&= link.atom.kind === 'list';
      last = link;
    }
    regions.push({ start: startOf(first.atom), end: endOf(last.atom), mayBeEmpty });
  }
  return regions;
}

/**
 * Pairs consequent atoms with chains that have their ends, and so their cells. The entailment holds exactly when it
 * does for each pair and for the rest, all under the whole antecedent's `Abs`.
 */
export function splitOffChains(
  antecedent: readonly Atom[],
  consequent: readonly Atom[],
): { pairs: Frame[]; rest: Frame } {
  const unused = byStart(linksOf(antecedent));
  const pairs: Frame[] = [];
  const right: Atom[] = [];
  for (const wanted of linksOf(consequent)) {
    const chain = findChain(wanted, unused);
    for (const link of chain ?? []) unused.get(link.start)!.delete(link);
    if (chain) pairs.push({ left: chain.map(({ index }) => index), right: [wanted.atom] });
    else right.push(wanted.atom);
  }
  const left = [...unused.values()].flatMap((links) => [...links].map(({ index }) => index));
  return { pairs, rest: { left, right } };
}

function findChain(wanted: Link, unused: ReadonlyMap<string, ReadonlySet<Link>>): Link[] | undefined {
  const chain = new Set<Link>();
  for (let position = wanted.start; position !== wanted.end;) {
    const candidates = [...(unused.get(position) ?? [])].filter((link) => !chain.has(link));
    const next = candidates.find(({ end }) => end === wanted.end) ?? candidates[0];
    if (!next) return undefined;
    chain.add(next);
    position = next.end;
  }
  return [...chain];
}

function linksOf(atoms: readonly Atom[]): Link[] {
  return atoms.map((atom, index) => ({ index, atom, start: termKey(startOf(atom)), end: termKey(endOf(atom)) }));
}

function byStart(links: readonly Link[]): Map<string, Set<Link>> {
  const groups = new Map<string, Set<Link>>();
  for (const link of links) groups.set(link.start, (groups.get(link.start) ?? new Set<Link>()).add(link));
  return groups;
}
