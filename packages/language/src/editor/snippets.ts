export interface Snippet {
  readonly label: string;
  readonly detail: string;
  /** In LSP's snippet syntax. */
  readonly body: string;
}

/** What `not` can stand before. */
export const CLAIM_SNIPPETS: readonly Snippet[] = [
  { label: 'entail', detail: 'An entailment', body: 'entail ${1:name} {\n  ${2:emp}\n  |= ${3:emp}\n}' },
  { label: 'sat', detail: 'A satisfiability query', body: 'sat ${1:name} { ${2:emp} }' },
  {
    label: 'proc',
    detail: 'A procedure',
    body: 'proc ${1:name}(${2:p})\n  requires ${3:emp}\n  ensures ${4:emp}\n{\n  ${5:return;}\n}',
  },
];

export const DECLARATION_SNIPPETS: readonly Snippet[] = [
  ...CLAIM_SNIPPETS,
  ...CLAIM_SNIPPETS.map(({ label, detail, body }) => ({
    label: `not ${label}`,
    detail: `${detail} that is to fail`,
    body: `not ${body}`,
  })),
  { label: 'var', detail: 'Variables', body: 'var ${1:x}' },
  { label: 'const', detail: 'A constant', body: 'const ${1:NAME} = ${2:1}' },
  { label: 'fun', detail: 'A function, which names a term', body: 'fun ${1:name}(${2:x}) = ${3:x & ~7}' },
  { label: 'import', detail: "Another file's declarations", body: 'import "${1:layouts.slah}"' },
  { label: 'word', detail: 'The bits of a value in procedures', body: 'word ${1:32}' },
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

export const STATEMENT_SNIPPETS: readonly Snippet[] = [
  { label: 'let', detail: 'A local', body: 'let ${1:x} = ${2:0};' },
  { label: 'if', detail: 'A branch', body: 'if (${1:true}) {\n  $0\n}' },
  { label: 'while', detail: 'A loop', body: 'while (${1:true})\n  invariant ${2:emp}\n{\n  $0\n}' },
  { label: 'return', detail: 'Ends the procedure', body: 'return ${1:0};' },
  { label: 'assert', detail: 'A claim about a part of the memory', body: 'assert ${1:emp};' },
];

export const JUMP_SNIPPETS: readonly Snippet[] = [
  { label: 'break', detail: 'Leaves the loop', body: 'break;' },
  { label: 'continue', detail: 'Ends the round', body: 'continue;' },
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
