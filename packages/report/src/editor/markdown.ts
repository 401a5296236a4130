import { visible } from '../words.js';

/** Text that Markdown shows as it is, on one line: with no emphasis, link, HTML or icon in it. */
export function escapeMarkdown(text: string): string {
  return visible(text.replace(/\s*[\r\n]\s*|\t/g, ' '))
    .replace(/[\\`*_[\]<>#|~&!$@]|:(?=\/\/)|(?<=\bwww)\./gi, '\\$&')
    .replace(/^\s*([-+=])/, '\\$1')
    .replace(/^\s*(\d+)([.)])/, '$1\\$2')
    .replace(/^\s+/, ' ');
}

/** An inline code span. */
export function markdownCode(text: string): string {
  const line = visible(text.replace(/\s*[\r\n]\s*|\t/g, ' '));
  const longest = (line.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const [fence, space] = ['`'.repeat(longest + 1), longest > 0 || line === '' ? ' ' : ''];
  return `${fence}${space}${line}${space}${fence}`;
}
