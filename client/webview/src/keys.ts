/** How many rows a key moves in a list. A key that the list takes does nothing else. */
export function takeKey(event: KeyboardEvent): number | 'enter' | undefined {
  const move = event.key === 'Enter' ? 'enter' : STEPS[event.key];
  if (event.ctrlKey || event.altKey || event.metaKey || move === undefined) return undefined;
  event.preventDefault();
  return move;
}

const STEPS: Readonly<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -5,
  PageDown: 5,
  Home: -Infinity,
  End: Infinity,
};
