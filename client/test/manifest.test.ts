import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS, SETTINGS_SECTION } from '../../server/src/protocol.js';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const { contributes } = JSON.parse(read('package.json'));
const settings = Object.entries(contributes.configuration.properties);

test("the settings and their defaults are the server's", () => {
  expect(settings.map(([name, setting]) => [name, setting.default])).toEqual(
    Object.entries(DEFAULT_SETTINGS).map(([name, value]) => [`${SETTINGS_SECTION}.${name}`, value]),
  );
});

test('the README gives each setting with its default', () => {
  for (const [name, setting] of settings)
    expect(read('README.md')).toContain(`| \`${name}\` | \`${setting.default}\` |`);
});

test('keys and menus name declared commands', () => {
  const declared = contributes.commands.map(({ command }) => command);
  for (const { command } of [...contributes.keybindings, ...Object.values(contributes.menus).flat()]) {
    expect(declared).toContain(command);
  }
});

test("the walkthrough's pages exist", () => {
  const pages = contributes.walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.markdown));
  expect(pages.filter((page) => !existsSync(new URL(`../${page}`, import.meta.url)))).toEqual([]);
});
