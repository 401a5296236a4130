// The page's ties to its frame and to the extension.

import type { PageMessage } from '../../src/view/messages.js';

/** Survives while the view is hidden, which unloads the page. */
export interface Filter {
  readonly text: string;
  readonly failingOnly: boolean;
}

interface Host {
  postMessage(message: PageMessage): void;
  getState(): Filter | undefined;
  setState(filter: Filter): void;
}

declare function acquireVsCodeApi(): Host;

export const host: Host = acquireVsCodeApi();

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** Leaves equal text alone, as a screen reader announces each change of a status. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
