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

// A pattern can only guess where an unreserved word is a keyword, by what follows it. Semantic tokens correct the guess.
const textMate = JSON.parse(read(TEXTMATE_GRAMMAR));
textMate.patterns.find(({ name }) => name === 'keyword.control.slah').match =
  `\\b(${grammar.reservedWords.toSorted().join('|')})\\b`;
const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_'′’″]*`;
const keywordBefore = (words, next) => String.raw`(?<![\p{L}\p{M}\p{N}_])(${words})(?=${next})`;
textMate.patterns.push(
  ...[
    keywordBefore('fun|proc', String.raw`\s+${NAME}\s*\(`),
    keywordBefore('word', String.raw`\s+\d`),
    keywordBefore('let', String.raw`\s+${NAME}\s*=`),
    keywordBefore('if|while', String.raw`\s+\(`),
    keywordBefore('else', String.raw`\s*\{|\s+[\p{L}_*]`),
    keywordBefore('break|continue|return', String.raw`\s*;`),
    keywordBefore('return|assert|forall|requires|ensures|invariant|decreases', String.raw`\s+([\p{L}\d_(!~¬∃]|\*\S)`),
  ].map((match) => ({ name: 'keyword.control.unreserved.slah', match })),
);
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
