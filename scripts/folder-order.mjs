// An ESLint rule: within a package, a file may import only from its own folder and from those listed before it.

import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const folderOrder = {
  meta: {
    schema: [{ type: 'object' }],
    messages: {
      unlisted: 'Give the folder `{{folder}}` its place in FOLDER_ORDERS of eslint.config.js.',
      upwards: '`{{folder}}` may not import `{{target}}`, which comes after it: see docs/architecture.md.',
    },
  },
  /** `root` is the package's source folder. In `order`, `.` stands for the files that lie directly in it. */
  create(context) {
    const [{ root, order }] = context.options;
    const source = resolve(fileURLToPath(new URL('..', import.meta.url)), root);
    const folderOf = (path) => relative(source, dirname(path)).replaceAll(sep, '/') || '.';
    const folder = folderOf(context.filename);
    const checkImport = ({ source: node }) => {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.')) return;
      const target = folderOf(join(dirname(context.filename), node.value));
      if (order.indexOf(target) > order.indexOf(folder))
        context.report({ node, messageId: 'upwards', data: { folder, target } });
    };
    if (!order.includes(folder))
      return { Program: (node) => context.report({ node, messageId: 'unlisted', data: { folder } }) };
    return {
      ImportDeclaration: checkImport,
      ImportExpression: checkImport,
      ExportAllDeclaration: checkImport,
      ExportNamedDeclaration: checkImport,
    };
  },
};
