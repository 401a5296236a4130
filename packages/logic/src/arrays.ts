/** As `Array.prototype.flatMap`, which V8 runs several times slower. It is for what every query goes through. */
export function flatMap<Item, Part>(
  items: readonly Item[],
  partsOf: (item: Item, index: number) => readonly Part[],
): Part[] {
  const all: Part[] = [];
  for (let index = 0; index < items.length; index++) {
    const parts = partsOf(items[index]!, index);
    for (let position = 0; position < parts.length; position++) all.push(parts[position]!);
  }
  return all;
}
