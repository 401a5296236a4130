// What SMT-LIB's theories and SL-COMP declare, and SLAH does not read. A script may use these without declaring them, so
// they are called unsupported, and not undeclared.

export function isTheorySort(symbol: string): boolean {
  return SORTS.has(symbol);
}

export function isTheoryFunction(symbol: string): boolean {
  return FUNCTIONS.has(symbol) || FAMILIES.test(symbol);
}

const SORTS = new Set('Real String RegLan RoundingMode Float16 Float32 Float64 Float128 Space'.split(' '));

const FUNCTIONS = new Set(
  `forall lambda match ite xor @ abs rem divisible / ^ ** to_real to_int is_int select store concat fp
   RNE RNA RTP RTN RTZ int2bv nat2bv ubv_to_int sbv_to_int wand nil tospace ref sref`.split(/\s+/),
);

/** Strings, floating-point numbers and the like, bit vectors, rounding modes, and the tests of datatypes. */
const FAMILIES =
  /^(str|re|fp|seq|set|bag|sep)\.|^bv(2nat|2int|not|neg|n?and|n?or|xn?or|comp|add|sub|mul|shl|[la]shr|[us](div|rem|mod|[lg][te]|add|sub|mul))o?$|^round(Nearest|Toward)|^is-/;
