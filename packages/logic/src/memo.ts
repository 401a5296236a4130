/** Remembers what was worked out for some keys. When it is full it starts again, which bounds its memory. */
export function memo<Value>(most: number): (key: string, workOut: () => Value) => Value {
  const known = new Map<string, Value>();
  return (key, workOut) => {
    const value = known.get(key);
    if (value !== undefined || known.has(key)) return value!;
    const made = workOut();
    if (known.size >= most) known.clear();
    known.set(key, made);
    return made;
  };
}
