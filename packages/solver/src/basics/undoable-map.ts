/** A map whose latest entries can be taken back. Each key is set at most once. */
export class UndoableMap<Key, Value> {
  private readonly entries = new Map<Key, Value>();
  private readonly keys: Key[] = [];

  get size(): number {
    return this.keys.length;
  }

  get(key: Key): Value | undefined {
    return this.entries.get(key);
  }

  set(key: Key, value: Value): void {
    if (this.entries.has(key)) throw new Error('an entry is set twice');
    this.entries.set(key, value);
    this.keys.push(key);
  }

  /** Keeps only so many of the oldest entries. */
  truncate(size: number): void {
    while (this.keys.length > size) this.entries.delete(this.keys.pop()!);
  }
}
