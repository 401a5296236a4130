// Remakes src/generated/ and the TextMate grammar from slah.langium and prelude.slah. The results are committed.

import { execSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { digest, read, TEXTMATE_GRAMMAR } from './check-grammar.mjs';
import { flattenGrammar } from './flatten-grammar.mjs';

const write = (path, text) => writeFileSync(new URL(path, import.meta.url), text);
const grammar = await flattenGrammar(read('src/slah.langium'));

// Langium asks before it replaces a folder that holds files of others.
for (const name of ['prelude', 'rules']) rmSync(new URL(`src/generated/${name}.ts`, import.meta.url), { force: true });
execSync('langium generate', { stdio: 'inherit' });

// A pattern cannot always tell where an unreserved word is a keyword, so semantic tokens colour those. It can for `fun`.
const textMate = JSON.parse(read(TEXTMATE_GRAMMAR));
textMate.patterns.find(({ name }) => name === 'keyword.control.slah').match =
  `\\b(${grammar.reservedWords.toSorted().join('|')})\\b`;
textMate.patterns.push({
  name: 'keyword.control.fun.slah',
  match: String.raw`\bfun(?=\s+[\p{L}_][\p{L}\p{M}\p{N}_'′’″]*\s*\()`,
});
write(TEXTMATE_GRAMMAR, `${JSON.stringify(textMate, null, 2)}\n`);

write(
  'src/generated/prelude.ts',
  `// Generated from prelude.slah by \`npm run generate\`.

export const PRELUDE: string = ${JSON.stringify(read('src/prelude.slah'))};
`,
);

const { rules, ...tables } = grammar;
const lines = (record, indent) =>
  Object.entries(record)
    .map(([key, value]) => `${indent}${JSON.stringify(key)}: ${JSON.stringify(value)},`)
    .join('\n');
write(
  'src/generated/rules.ts',
  `// Generated from slah.langium by \`npm run generate\`. Digest of its sources: ${digest()}

export const GRAMMAR = {
${lines(tables, '  ')}
  "rules": {
${lines(rules, '    ')}
  },
} as const;
`,
);
