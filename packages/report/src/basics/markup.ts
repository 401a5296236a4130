// Builds HTML and SVG. A string is always text: only `element` makes markup.

import type { Part } from '#logic';
import { visible } from '#text';

export interface Markup {
  readonly source: string;
}

export type Content = Markup | string | undefined | false | readonly Content[];

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export function element(name: string, attributes: Attributes, ...content: Content[]): Markup {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? Math.round(value * 10) / 10 : escape(value!)}"`);
  return { source: `<${name}${written.join('')}>${sourceOf(content)}</${name}>` };
}

export function sourceOf(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escape(content);
  return 'source' in content ? content.source : content.map(sourceOf).join('');
}

/** By these the view knows which source a click stands for. */
export function partAttributes({ side, kind, index, alternative }: Part): Attributes {
  return { 'data-side': side, 'data-kind': kind, 'data-index': index, 'data-alternative': alternative };
}

function escape(text: string): string {
  return visible(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
