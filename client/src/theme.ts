import { ColorThemeKind, window, type Disposable } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { ThemeNotification, type InitializationOptions } from '../../server/src/protocol.js';

/** The server draws the images in hovers, so it needs to know their background. */
export function reportTheme(client: LanguageClient): Disposable {
  return window.onDidChangeActiveColorTheme(async () => {
    if (client.needsStop()) await client.sendNotification(ThemeNotification, { theme: currentTheme() });
  });
}

export function currentTheme(): NonNullable<InitializationOptions['theme']> {
  return THEMES[window.activeColorTheme.kind];
}

const THEMES = {
  [ColorThemeKind.Light]: 'light',
  [ColorThemeKind.Dark]: 'dark',
  [ColorThemeKind.HighContrast]: 'high-contrast',
  [ColorThemeKind.HighContrastLight]: 'high-contrast-light',
} as const;
