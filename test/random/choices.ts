import fc from 'fast-check';

export type ValueOf<Values> = Values extends fc.Arbitrary<infer Value> ? Value : never;

/** One of the keys, each as often as its weight says. It shrinks towards the first. */
export function weighted<Key extends string>(weights: Record<Key, number>): fc.Arbitrary<Key> {
  const keys = Object.entries<number>(weights).flatMap(([key, weight]) => Array<Key>(weight).fill(key as Key));
  return fc.nat(keys.length - 1).map((index) => keys[index]);
}

/** True once in `period` times. It shrinks towards false. */
export function onceIn(period: number): fc.Arbitrary<boolean> {
  return fc.nat(period - 1).map((value) => value === period - 1);
}

/** A permutation that the seed chooses. The seed 0 keeps the order. */
export function shuffle<Item>(items: readonly Item[], seed: number): Item[] {
  const rest = [...items];
  return items.map(() => {
    seed = (seed * 48271) % 0x7fffffff;
    return rest.splice((seed >> 4) % rest.length, 1)[0];
  });
}
