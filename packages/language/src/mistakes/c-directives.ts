// The lines of C's preprocessor. Each is one stray token, from its `#` to the end of the line.

import { error, quote, type Finding, type Fix } from '../base/finding.js';
import { tokeniseCode, type Token } from '../parser/scanner.js';
import type { Site } from './site.js';

/** After `# `, a word such as `if` or `define` more likely starts a comment, unless what follows looks like C. */
const DIRECTIVE =
  /^#(?:[ \t]+(?=include\s*[<"]|define\s+[A-Z_]{2}|ifn?def|endif|pragma))?(define|include|undef|if|ifn?def|elif|else|endif|pragma|error)\b/;

const ADVICE = new Map([
  ['define', 'Name a number as in `const WORD = 4`, and a term as in `fun size(t) = t & ~1`.'],
  [
    'include',
    'Another `.slah` file is read by `import "heap.slah"`, and a library function is a `proc` without a body.',
  ],
]);

export function directive({ at, found, rules, tokens }: Site): Finding | undefined {
  const [head, word] = DIRECTIVE.exec(found?.text ?? '') ?? [];
  if (!found || !head) return undefined;
  const isBetweenDeclarations = at === 0 || rules.length === 0;
  const declaration = isBetweenDeclarations ? declarationFor(found) : undefined;
  const advice = declaration
    ? `Write ${quote(declaration)}.`
    : (ADVICE.get(word!) ?? 'Keep only the lines that the C compiler would see.');
  const span = { start: found.start, end: found.start + head.length };
  const fixes = declaration ? [declareAll(tokens.slice(at))] : [];
  return error('unexpected-character', span, `There is no \`#${word}\`, nor any preprocessor. ${advice}`, ...fixes);
}

/** A row of directives gets one error, so its fix mends all that it can. */
function declareAll(tokens: readonly Token[]): Fix {
  const edits = tokens.flatMap((token) => {
    const text = declarationFor(token);
    return text ? [{ start: token.start, end: token.end, text }] : [];
  });
  return { title: edits.length > 1 ? 'Change to declarations' : `Change to ${quote(edits[0]!.text)}`, edits };
}

function declarationFor({ text }: Token): string | undefined {
  const [head, word] = DIRECTIVE.exec(text) ?? [];
  const rest = text.slice(head?.length).trim();
  if (word === 'include') return /^"[^"]*\.slah"/.test(rest) ? `import ${rest}` : undefined;
  const [, name, parameters, body] = /^(\w+)(\([\w\s,]*\)|(?=\s))(.*)$/.exec(rest) ?? [];
  if (word !== 'define' || !body) return undefined;
  // The body must be all there, and mean the same here: a leading zero would lose its octal reading.
  const tokens = tokeniseCode(body);
  const isPlain = tokens.length > 0 && tokens.every((token) => token.kind !== 'STRAY' && !/^0\d/.test(token.text));
  return isPlain ? `${parameters ? 'fun' : 'const'} ${name}${parameters} = ${body.trim()}` : undefined;
}
