import type { Problem } from '#logic';

/** Offsets in UTF-16 code units. Those of syntax nodes and findings count from the start of their declaration. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A problem within one declaration, wherever that stands. */
export interface Finding extends Omit<Problem, 'origin'> {
  readonly span: Span;
  readonly fixes: readonly Fix[];
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Edit extends Span {
  readonly text: string;
}

export function error(code: string, { start, end }: Span, message: string, ...fixes: Fix[]): Finding {
  return { severity: 'error', code, message, span: { start, end }, fixes };
}

export function warning(code: string, span: Span, message: string, ...fixes: Fix[]): Finding {
  return { ...error(code, span, message, ...fixes), severity: 'warning' };
}

export function isError({ severity }: Pick<Problem, 'severity'>): boolean {
  return severity === 'error';
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Span, text: string): Fix {
  return { title: `Change to \`${text}\``, edits: [{ start, end, text }] };
}

/** `text` is what the span holds. */
export function removal({ start, end }: Span, text: string): Fix {
  return { title: `Remove ${quote(text)}`, edits: [{ start, end, text: '' }] };
}

/** The edits are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? 0);
}

/** A piece of the user's text, for a message. */
export function quote(text: string): string {
  return `\`${text.length > 40 ? `${[...text.slice(0, 40)].slice(0, -1).join('')}…` : text}\``;
}
