// What the launcher and the build must agree on.

/** The text that is compiled. A bundle's last line is a comment. */
export function asFunction(source: string): string {
  return `(function (require, module, __filename, __dirname) {${source}\n})`;
}

/** What a file of bytecode starts with: the bundle's last line, which has its hash, and the Node that compiled it. */
export function stampOf(source: string): string {
  const stamp = `${source.slice(source.lastIndexOf('\n') + 1)} ${process.version} ${process.platform} ${process.arch}`;
  return stamp.padEnd(STAMP_BYTES);
}

/** V8 would copy bytecode that is not aligned. */
const STAMP_BYTES = 128;
