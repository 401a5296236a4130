export type Theme = 'light' | 'dark' | 'high-contrast' | 'high-contrast-light';

export type Palette = Readonly<Record<(typeof COLOURS)[number], string>>;

const COLOURS = ['paper', 'ink', 'faint', 'antecedent', 'consequent', 'header', 'fault', 'faultFill', 'link'] as const;

/**
 * An image cannot see the page around it, so it brings its own colours, its background included.
 * No atom is green, which would say that it holds.
 */
export const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: palette('#f8f8f8', '#24292f', '#656d76', '#dbe9f9', '#ece4f6', '#e4e4e4', '#c4161c', '#fde4e2', '#0b62c4'),
  dark: palette('#202020', '#dcdcdc', '#9a9a9a', '#213a54', '#3a3050', '#3c3c3c', '#ff8578', '#4d2422', '#6cb6ff'),
  'high-contrast': palette(
    '#000000',
    '#ffffff',
    '#ffffff',
    '#000000',
    '#000000',
    '#333333',
    '#ff9d8f',
    '#000000',
    '#6fc3df',
  ),
  'high-contrast-light': palette(
    '#ffffff',
    '#000000',
    '#000000',
    '#ffffff',
    '#ffffff',
    '#dddddd',
    '#b5200d',
    '#ffffff',
    '#0f4a85',
  ),
};

/** For a drawing inside a page, whose style sheet sets `--drawing-paper` and so on. */
export const PAGE_PALETTE: Palette = palette(...COLOURS.map((name) => `var(--drawing-${name})`));

function palette(...colours: string[]): Palette {
  return Object.fromEntries(COLOURS.map((name, index) => [name, colours[index]])) as Palette;
}
