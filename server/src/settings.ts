// Settings from the three places where LSP clients put them.

import { DidChangeConfigurationNotification, Emitter, type Connection } from 'vscode-languageserver';
import type { Editor } from './editor.js';
import { DEFAULT_SETTINGS, SETTINGS_SECTION, type Settings } from './protocol.js';

export class Configuration {
  current: Settings = DEFAULT_SETTINGS;
  private readonly changed = new Emitter<Settings>();
  /** Gives the settings that held before. The first reading is no change: wait for `ready`. */
  readonly onChange = this.changed.event;
  private loading: Promise<void> = Promise.resolve();
  /** Our section, as the client last sent it unasked and as it last answered. */
  private pushed: unknown;
  private answered: unknown;
  private complaints = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly editor: Editor,
  ) {}

  /** Resolves once `current` takes in all that the client has announced. */
  ready(): Promise<void> {
    return this.loading;
  }

  start(): void {
    if (this.editor.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      void this.connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION });
    }
    this.loading = this.read(undefined);
  }

  /** `pushed` is the `settings` of a change notification, which may be empty or be about other tools. */
  reload(pushed: unknown): void {
    this.loading = this.loading.then(async () => {
      const before = this.current;
      await this.read(pushed);
      this.changed.fire(before);
    });
  }

  private async read(pushed: unknown): Promise<void> {
    this.pushed = field(pushed, SETTINGS_SECTION) ?? this.pushed;
    if (this.editor.capabilities.workspace?.configuration) {
      this.answered = await this.connection.workspace.getConfiguration(SETTINGS_SECTION).catch(() => this.answered);
    }
    const { settings, complaints } = readSettings([this.editor.options.settings, this.pushed, this.answered]);
    for (const complaint of complaints) if (!this.complaints.has(complaint)) this.editor.tell('warning', complaint);
    this.complaints = complaints;
    this.current = settings;
  }
}

interface Rule {
  readonly accepts: (value: unknown) => boolean;
  readonly wanted: string;
}

const SWITCH: Rule = { accepts: (value) => typeof value === 'boolean', wanted: 'true or false' };

const RULES: Readonly<Record<keyof Settings, Rule>> = {
  checkOn: {
    accepts: (value) => value === 'save' || value === 'change' || value === 'manual',
    wanted: '"save", "change" or "manual"',
  },
  timeout: { accepts: (value) => typeof value === 'number' && value > 0, wanted: 'a number of seconds above 0' },
  preorderLimit: {
    accepts: (value) => typeof value === 'number' && Number.isInteger(value) && value >= 0,
    wanted: 'a whole number, 0 or more',
  },
  crossCheck: SWITCH,
  inlayHints: SWITCH,
};

/** Later layers take precedence. */
function readSettings(layers: readonly unknown[]): { settings: Settings; complaints: Set<string> } {
  let settings = DEFAULT_SETTINGS;
  const complaints = new Set<string>();
  for (const layer of layers) {
    for (const [name, { accepts, wanted }] of Object.entries(RULES)) {
      const value = field(layer, name);
      if (value === undefined || value === null) continue;
      if (accepts(value)) settings = { ...settings, [name]: value };
      else complaints.add(`The setting ${SETTINGS_SECTION}.${name} must be ${wanted}, so it is ignored.`);
    }
  }
  return { settings, complaints };
}

function field(object: unknown, name: string): unknown {
  return typeof object === 'object' && object !== null ? (object as Record<string, unknown>)[name] : undefined;
}
