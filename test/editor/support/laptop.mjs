// An editor as a new user has it on a small screen, with queries whose failures are hard to show.

import { fileURLToPath } from 'node:url';
import { startEditor } from './editor.mjs';

/** Of two files with one name, the later is kept. */
const SOURCES = ['../../../examples/queries', '../display', '../workspace'];

export function startOnLaptop({ settings, scale } = {}) {
  return startEditor({
    viewport: { width: 1366, height: 768 },
    scale,
    sources: SOURCES.map((path) => fileURLToPath(new URL(path, import.meta.url))),
    settings: { 'workbench.colorTheme': 'Default Light Modern', 'editor.minimap.enabled': true, ...settings },
  });
}
