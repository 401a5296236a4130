/** How much room a drawing takes. */
export interface Metrics {
  /** Of the columns in one line, without the captions. */
  readonly width: number;
  readonly boxHeight: number;
  /** Between layers that do not touch. */
  readonly gap: number;
  /** How many lines name the terms at one position. */
  readonly tickLines: number;
  /** How many characters of an atom's text get room. */
  readonly longestAtom: number;
}

export const ROOMY: Metrics = { width: 460, boxHeight: 26, gap: 10, tickLines: 4, longestAtom: 36 };

/** For a hover, which shares its 250 pixels of height with the error. */
export const TIGHT: Metrics = { width: 570, boxHeight: 20, gap: 3, tickLines: 2, longestAtom: 32 };
