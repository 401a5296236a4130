// Atoms that evidently lie end to end.

import { flatMap, spanOf, termKey, type Atom, type Span } from '#logic';

/** Some atoms of both sides, of which the antecedent's must entail the consequent's. */
export interface Pairing {
  /** Indices of the antecedent's atoms. */
  readonly left: readonly number[];
  readonly right: readonly Atom[];
}

export interface ChainPairing extends Pairing {
  /** The indices of `right` in the consequent. */
  readonly positions: readonly number[];
}

/** Ordered spans that lie end to end are disjoint and leave no gap, so for disjointness each chain counts as one span. */
export function joinSpans(spans: readonly Span[]): Span[] {
  return inChains(spans).map((chain) => ({
    start: chain[0]!.start,
    end: chain.at(-1)!.end,
    mayBeEmpty: chain.every(({ mayBeEmpty }) => mayBeEmpty),
  }));
}

/** Each span is in one chain. */
export function inChains<Some extends Span>(spans: readonly Some[]): Some[][] {
  return chainsOf(linksOf(spans)).map((chain) => chain.map(({ index }) => spans[index]!));
}

/**
 * Pairs each consequent atom, or else each chain of them, with an antecedent chain that has its ends, and so its cells.
 * The entailment holds exactly when it does for each pair and for the rest, all under the whole antecedent's `Abs`.
 */
export function splitOffChains(
  antecedent: readonly Atom[],
  consequent: readonly Atom[],
): { pairs: ChainPairing[]; rest: Pairing } {
  const unused = byStart(linksOf(antecedent.map(spanOf)));
  const pairs: ChainPairing[] = [];
  const pairOff = (wanted: readonly Link[]): boolean => {
    const chain = findChain(wanted[0]!.start, wanted.at(-1)!.end, unused);
    if (!chain) return false;
    chain.forEach((link) => take(link, unused));
    const positions = wanted.map(({ index }) => index);
    pairs.push({
      left: chain.map(({ index }) => index),
      right: positions.map((index) => consequent[index]!),
      positions,
    });
    return true;
  };
  const unpaired = chainsOf(linksOf(consequent.map(spanOf)).filter((link) => !pairOff([link]))).filter(
    (chain) => !pairOff(chain),
  );
  const left = flatMap([...unused.values()], (links) => links.map(({ index }) => index));
  return { pairs, rest: { left, right: unpaired.flat().map(({ index }) => consequent[index]!) } };
}

/** A span's index, with the keys of its ends. */
interface Link {
  readonly index: number;
  readonly start: string;
  readonly end: string;
}

/** Each link is in one chain. */
function chainsOf(links: readonly Link[]): Link[][] {
  const unused = byStart(links);
  const ends = new Set(links.map(({ end }) => end));
  const chains: Link[][] = [];
  const follow = (first: Link): void => {
    const chain: Link[] = [];
    for (let link: Link | undefined = first; link && take(link, unused); link = unused.get(link.end)?.[0])
      chain.push(link);
    if (chain.length > 0) chains.push(chain);
  };
  links.filter(({ start }) => !ends.has(start)).forEach(follow);
  links.forEach(follow);
  return chains;
}

function findChain(start: string, end: string, unused: Unused): Link[] | undefined {
  const chain = new Set<Link>();
  for (let position = start; position !== end;) {
    const candidates = unused.get(position)?.filter((link) => !chain.has(link));
    const next = candidates?.find((link) => link.end === end) ?? candidates?.[0];
    if (!next) return undefined;
    chain.add(next);
    position = next.end;
  }
  return [...chain];
}

function linksOf(spans: readonly Span[]): Link[] {
  return spans.map(({ start, end }, index) => ({ index, start: termKey(start), end: termKey(end) }));
}

/** Links by their start. */
type Unused = ReadonlyMap<string, Link[]>;

function byStart(links: readonly Link[]): Unused {
  const groups = new Map<string, Link[]>();
  links.forEach((link) => groups.get(link.start)?.push(link) ?? groups.set(link.start, [link]));
  return groups;
}

/** Gives whether it was still unused. */
function take(link: Link, unused: Unused): boolean {
  const group = unused.get(link.start)!;
  const index = group.indexOf(link);
  if (index >= 0) group.splice(index, 1);
  return index >= 0;
}
