export interface Snippet {
  readonly label: string;
  readonly detail: string;
  /** In LSP's snippet syntax. */
  readonly body: string;
}

export const QUERY_SNIPPETS: readonly Snippet[] = [
  { label: 'entail', detail: 'An entailment', body: 'entail ${1:name} {\n  ${2:emp}\n  |= ${3:emp}\n}' },
  { label: 'sat', detail: 'A satisfiability query', body: 'sat ${1:name} { ${2:emp} }' },
];

export const DECLARATION_SNIPPETS: readonly Snippet[] = [
  ...QUERY_SNIPPETS,
  ...QUERY_SNIPPETS.map(({ label, detail, body }) => ({
    label: `not ${label}`,
    detail: `${detail} that is to fail`,
    body: `not ${body}`,
  })),
  { label: 'var', detail: 'Variables', body: 'var ${1:x}' },
  { label: 'const', detail: 'A constant', body: 'const ${1:NAME} = ${2:1}' },
  { label: 'fun', detail: 'A function, which names a term', body: 'fun ${1:name}(${2:x}) = ${3:x & ~7}' },
  { label: 'import', detail: "Another file's constants, functions and predicates", body: 'import "${1:layouts.slah}"' },
  { label: 'pred', detail: 'An abbreviation', body: 'pred ${1:name}(${2:x, y}) { ${3:blk(x, y)} }' },
  listSnippet('pred list', 'with a size in each header', '${3:2} <= z - x <= v : x |-> z - x * blk(x + 1, z)'),
  listSnippet(
    'pred list with flags',
    'with a size and a flag in each header',
    'exists f. ${3:3} <= z - x <= v && f <= 1 : x |-> z - x * x + 1 |-> f * blk(x + 2, z)',
  ),
  listSnippet(
    'pred list with boundary tags',
    'with the size at both ends of each chunk',
    '${3:3} <= z - x <= v : x |-> z - x * blk(x + 1, z - 1) * z - 1 |-> z - x',
  ),
];

function listSnippet(label: string, kind: string, chunk: string): Snippet {
  const body = [
    'pred ${1:item}(x, z; v) {',
    `  ${chunk}`,
    '}',
    'pred ${2:list}(x, y; v) {',
    '  x == y : emp',
    '  | exists z. ${1:item}(x, z; v) * ${2:list}(z, y; v)',
    '}',
  ];
  return { label, detail: `A heap list ${kind}`, body: body.join('\n') };
}
