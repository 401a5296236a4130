import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { folderOrder } from './scripts/folder-order.mjs';

const PLUGIN = { rules: { 'folder-order': folderOrder } };

/** What each folder may import besides its own files, as patterns. A later entry overrides an earlier one. */
const IMPORTS = {
  'packages/launcher/src/**': ['node:(fs|vm)'],
  'packages/logic/src/**': [],
  'packages/text/src/**': ['#logic', 'get-east-asian-width', 'vscode-languageserver-textdocument'],
  'packages/text/src/{files,folders,identity}.ts': ['#logic', 'node:(fs|fs/promises|path)'],
  'packages/solver/src/**': ['#logic'],
  'packages/solver/src/z3/z3.ts': ['node:(fs|module|path)'],
  'packages/solver/src/host/**': ['#logic', 'node:(fs|os|v8|worker_threads)'],
  'packages/procedures/src/**': ['#logic', '#solver(/heaps|/worker)?'],
  'packages/language/src/**': [
    '#logic',
    '#text',
    'damerau-levenshtein',
    'langium(/.*)?',
    'node:(fs|path|url)',
    'vscode-languageserver.*',
  ],
  'packages/smtlib/src/**': ['#logic', '#language/names'],
  'packages/report/src/**': ['#logic', '#text', 'sarif'],
  'packages/cli/src/**': ['#(logic|text|solver|language|smtlib|report)', 'node:.*'],
  'server/src/**': ['#.*', 'langium(/.*)?', 'node:.*', 'vscode-languageserver.*'],
  'client/src/**': ['vscode', 'vscode-languageclient/node', 'node:.*', '(\\.\\./)+server/src/protocol\\.js'],
};

/** In each package, a folder may import only those before it. `.` is the top level, which is free if not listed. */
const FOLDER_ORDERS = {
  'packages/logic/src': '. presburger check linear recognise lists explain elaborate'.split(' '),
  'packages/procedures/src': 'concrete symbolic .'.split(' '),
  'packages/solver/src':
    'basics z3 abstraction numeric search direct simplify heaps matching preorders audit . repair host'.split(' '),
  'packages/language/src': 'generated base parser mistakes syntax scopes diagnostics analysis . editor'.split(' '),
  'packages/smtlib/src': 'basics read load write .'.split(' '),
  'packages/report/src': 'basics describe drawing editor terminal machine .'.split(' '),
  'packages/cli/src': 'core files terminal commands .'.split(' '),
  'server/src': 'workspace checking viewing answers handlers'.split(' '),
  'client/src': ['view'],
};

function inOrder(root, order) {
  return {
    files: [`${root}/**`],
    ignores: [order.includes('.') ? `${root}/index.ts` : `${root}/*.ts`],
    plugins: { slah: PLUGIN },
    rules: { 'slah/folder-order': ['error', { root, order }] },
  };
}

function importsOnly(files, allowed) {
  const ownFile = '\\.(?!.*/src/).*';
  const pattern = `^(?!(${[ownFile, ...allowed].join('|')})$)`;
  const message = 'This layer may not import that: see docs/architecture.md.';
  return {
    files: [files],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: pattern, message }] }],
      'no-restricted-syntax': [
        'error',
        { selector: `ImportExpression[source.value=/${pattern.replaceAll('/', '\\x2f')}/]`, message },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['**/dist/', '**/generated/', '.cache/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/src/**/*.ts', 'bench/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  Object.entries(IMPORTS).map(([files, allowed]) => importsOnly(files, allowed)),
  Object.entries(FOLDER_ORDERS).map(([root, order]) => inOrder(root, order)),
  {
    // The order keeps the recogniser and its elimination out of the checker. This keeps out what they made.
    files: ['packages/logic/src/{check,presburger}/**'],
    rules: {
      'no-restricted-properties': ['error', { property: 'layout', message: 'The checker judges by the definition.' }],
      '@typescript-eslint/no-restricted-imports': ['error', '../layout.js', '../index.js'],
    },
  },
  {
    files: ['packages/{logic,procedures,report,smtlib}/src/**', 'packages/solver/src/**'],
    ignores: ['packages/solver/src/host/**', 'packages/solver/src/z3/z3.ts'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'console', 'require'] },
  },
);
