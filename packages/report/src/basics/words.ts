// Small pieces of English and of typesetting.

import { widthOf } from '#text';

/** Such as "1 cell" or "4 cells". */
export function counted(count: number | bigint, singular: string, plural = `${singular}s`): string {
  return `${count} ${BigInt(count) === 1n ? singular : plural}`;
}

/** Such as "a, b and c". */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return separated(items, conjunction).join('');
}

/** The items with commas and a last conjunction between them. */
export function separated<Item>(items: readonly Item[], conjunction = 'and'): (Item | string)[] {
  return items.flatMap((item, index) =>
    index === 0 ? [item] : [index === items.length - 1 ? ` ${conjunction} ` : ', ', item],
  );
}

/** The items in lines of at most `width` columns, counting a separator between them. A longer item has its own line. */
export function filled(items: readonly string[], width: number, separator: string): string[][] {
  const lines: string[][] = [];
  let room = -1;
  for (const item of items) {
    room -= separator.length + widthOf(item);
    if (room >= 0) lines.at(-1)!.push(item);
    else {
      lines.push([item]);
      room = width - widthOf(item);
    }
  }
  return lines;
}

/** Such as "a, b and 3 more": as many of the items as fit in `width` columns, each as `write` gives it. */
export function briefly(items: readonly string[], width: number, write = (item: string): string => item): string {
  const [kept = []] = filled(items, width, ', ');
  const text = kept.map(write).join(', ');
  return kept.length < items.length ? `${text} and ${items.length - kept.length} more` : text;
}

/** At most `width` columns of the text. Its middle is left out, as long numbers differ at their ends. */
export function shortened(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = [...text];
  const keeping = (count: number): string =>
    [...characters.slice(0, Math.ceil(count / 2)), '…', ...characters.slice(characters.length - (count >> 1))].join('');
  let count = Math.max(0, Math.min(width, characters.length) - 1);
  while (count > 0 && widthOf(keeping(count)) > width) count--;
  return keeping(count);
}
