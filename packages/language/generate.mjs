// Remakes src/generated/ and the TextMate grammar from slah.langium and prelude.slah. The results are committed.

import { execSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';

const embedded = new URL('src/generated/prelude.ts', import.meta.url);
const prelude = readFileSync(new URL('src/prelude.slah', import.meta.url), 'utf8');

// Langium asks before it replaces a folder that holds files of others.
rmSync(embedded, { force: true });
execSync('langium generate', { stdio: 'inherit' });
writeFileSync(
  embedded,
  `// Generated from prelude.slah by \`npm run generate\`.\n\nexport const PRELUDE: string = ${JSON.stringify(prelude)};\n`,
);
