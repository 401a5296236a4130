// Servers, buffers and sources for the tests.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startClient, type Client, type ClientOptions } from './client.js';

export const ERROR = 1;
export const WARNING = 2;

/** Its one counter-model has a chunk of size 4 at 1. */
export const TOO_BIG = `var t0, t, rsz
entail too_big {
  t0 == 1 && t == 5 && rsz == 4 : t0 |-> t - t0 * blk(t0 + 1, t)
  |= hls(t0, t; rsz - 1)
}
`;

/** Of its three preorders, one fails at each list of the consequent. */
export const TWO_FAULTS = `var x, y, z
entail two_faults {
  x == 1 && (y == 1 && z == 4 || y == 5 && z == 5 || y == 3 && z == 5) : hls(x, y; 4) * hls(y, z; 3)
  |= hls(x, y; 2) * hls(y, z; 2)
}
`;

/** Twenty pigeons in nineteen holes, which Z3 does not finish. */
export function endless(name = 'endless') {
  const pigeons = Array.from({ length: 20 }, (_, index) => `p${index}`);
  const apart = pigeons.flatMap((one, index) => pigeons.slice(0, index).map((other) => `${one} != ${other}`));
  const constraints = [...pigeons.map((pigeon) => `${pigeon} < 19`), ...apart];
  return `not sat ${name} { exists ${pigeons.join(', ')}. ${constraints.join(' && ')} }\n`;
}

/** No verdict depends on the speed of the machine, unless a test sets a time limit of its own. */
export const PATIENT = { timeout: 3600 };

function startPatient({ options = { extended: true }, ...others }: ClientOptions = {}) {
  return startClient({ ...others, options: { ...options, settings: { ...PATIENT, ...options.settings } } });
}

/** One server for a file's tests, which must leave no error in its log. */
export function sharedServer(options?: ClientOptions) {
  const server = {} as { client: Client };
  beforeAll(async () => {
    server.client = await startPatient(options);
  });
  afterAll(async () => {
    await server.client.stop();
    expect(loggedErrors(server.client)).toEqual([]);
  });
  return server;
}

/** A server for one test. */
export async function ownServer(options?: ClientOptions) {
  const client = await startPatient(options);
  onTestFinished(async () => void (await client.stop()));
  return client;
}

export function loggedErrors(client: Client) {
  return client.messages('window/logMessage').filter(({ type }) => type === ERROR);
}

/** A folder for one test. */
export function temporaryFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'slah lsp ')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const folder = {
    path: (name = '') => join(root, name),
    uri: (name = '') => pathToFileURL(join(root, name)).href,
    write(name, content) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

let opened = 0;

/** Opens a buffer for one test. */
export function open(
  client: Client,
  text: string,
  uri = pathToFileURL(join(tmpdir(), `absent-${++opened}.slah`)).href,
) {
  const buffer = new Buffer(client, uri, text);
  onTestFinished(() => buffer.close());
  return buffer;
}

/** Places in it are named by their text, in which `‸` may mark a position. */
export class Buffer {
  private document;
  private isOpen = true;

  constructor(
    readonly client: Client,
    readonly uri: string,
    text: string,
  ) {
    this.document = TextDocument.create(uri, 'slah', 0, text);
    client.open(uri, text);
  }

  get text() {
    return this.document.getText();
  }

  rangeOf(needle: string) {
    const start = this.text.indexOf(needle);
    expect(start, `the buffer holds ${needle}`).toBeGreaterThanOrEqual(0);
    return { start: this.document.positionAt(start), end: this.document.positionAt(start + needle.length) };
  }

  at(needle: string) {
    const { start } = this.rangeOf(needle.replace('‸', ''));
    return this.document.positionAt(this.document.offsetAt(start) + Math.max(0, needle.indexOf('‸')));
  }

  textOf(range) {
    return this.document.getText(range);
  }

  edit(range, text: string) {
    this.document = TextDocument.update(this.document, [range ? { range, text } : { text }], 0);
    this.client.change(this.uri, text, range);
  }

  replace(needle: string, text: string) {
    this.edit(this.rangeOf(needle), text);
  }

  apply(edits) {
    this.edit(undefined, TextDocument.applyEdits(this.document, edits));
  }

  save() {
    this.client.save(this.uri);
  }

  close() {
    if (this.isOpen && this.client.isRunning) this.client.close(this.uri);
    this.isOpen = false;
  }

  request(method: string, params = {}, token?) {
    return this.client.request(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params }, token);
  }

  /** A hover that has more to say does not wait long for a procedure's states, so this asks until it has them. */
  async hover(needle: string) {
    for (;;) {
      const hover = await this.client.hover(this.uri, this.at(needle));
      if (!hover?.includes('is still being worked out')) return hover;
    }
  }

  actions(needle: string, context = {}, token?) {
    return this.request('codeAction', { range: this.rangeOf(needle), context: { diagnostics: [], ...context } }, token);
  }

  /** Applies the first action whose title starts so, saves, and gives the title. */
  async take(needle: string, start: string, context = {}) {
    await this.client.checked(this.uri);
    const actions = await this.actions(needle, context);
    const action = actions.find(({ title }) => title.startsWith(start));
    expect(action, actions.map(({ title }) => title).join('; ')).toBeDefined();
    this.apply(action.edit.changes[this.uri]);
    this.save();
    return action.title;
  }

  async hints() {
    const hints = await this.request('inlayHint', { range: this.rangeOf(this.text) });
    const nameBefore = (end) => /[\p{L}\d_']+$/u.exec(this.textOf({ start: { ...end, character: 0 }, end }))?.[0];
    return hints.map(({ position, label }) => `${nameBefore(position)}${label}`);
  }

  async titles() {
    return (await this.client.lenses(this.uri)).map(({ command }) => command.title);
  }

  /** The states of the present text's queries, once `wanted` are they. */
  states(...wanted: string[]) {
    const current = () => this.client.status(this.uri)?.queries.map(({ state }) => state);
    return this.client
      .waitFor(() => current()?.join() === wanted.join())
      .catch(() => expect(current()).toEqual(wanted));
  }

  /** The errors and warnings, once every query has its verdict. */
  async problems() {
    await this.client.checked(this.uri);
    return this.client.diagnostics(this.uri).filter(({ severity }) => severity <= WARNING);
  }

  /** The lenses' titles, once nothing is on its way. */
  finalTitles() {
    return this.client.waitFor(async () => {
      const titles = await this.titles();
      return !titles.some((title) => /not yet checked|checking|listing/.test(title)) && titles;
    });
  }
}
