import { basename, join } from 'node:path';
import { TextDocument } from 'langium';
import { describe, expect, test } from 'vitest';
import { allClaims, assumptionsOf, mainOf, printConjunct, printTerm, programKey, statementsIn } from '#logic';
import { loadSpecification } from '#language';
import { folderWith, open } from './check.js';

function programsOf(text, path, warnings = []) {
  const { problems, procedures } = loadSpecification(text, path);
  expect(problems).toMatchObject(warnings.map((code) => ({ severity: 'warning', code })));
  return procedures.map(({ program }) => program);
}

/** The steps of the statement, with a range check as its use and the text of its site. */
function lowered(statement, warnings) {
  const context = 'const N = 4 fun size(t) = t & ~1 fun half(a, b) = size(a - 1) / 2 + b % 2 proc f(a) ';
  const { body, sites } = mainOf(
    programsOf(`${context} proc main(p, q) { let x = 0; ${statement} }`, undefined, warnings)[0],
  );
  const step = (one) => {
    if (one.kind === 'range') return `${one.use} ${sites[one.site].text}`;
    if (one.kind === 'read') return `${one.temporary} = [${printTerm(one.address)}]`;
    if (one.kind === 'write') return `[${printTerm(one.address)}] = ${printTerm(one.value)}`;
    if (one.kind === 'set') return `${one.declares ? 'let ' : ''}${one.local} = ${printTerm(one.value)}`;
    return `${one.temporary} = ${sites[one.site].text}`;
  };
  const condition = (one) =>
    one.kind === 'test'
      ? [...one.steps.map(step), printConjunct(one.constraint)].join('; ')
      : `${one.kind}(${(one.operands ?? [one.operand]).map(condition).join(', ')})`;
  return (body[1].condition ? condition(body[1].condition) : body[1].steps.map(step).join('; ')).replaceAll('$', '');
}

test.each([
  ['let y = *p - q + 1;', 'address p; t1 = [p]; assigned *p - q + 1; let y = t1 - q + 1'],
  ['x = -1;', 'assigned -1; x = 0 - 1'],
  ['x -= q;', 'assigned x - q; x = x - q'],
  ['x &= ~7;', 'masked x; assigned x & ~7; x = x & ~7'],
  ['p[-1] = *q;', 'address p - 1; address q; t1 = [q]; stored *q; [p - 1] = t1'],
  ['p[*q] += 2;', 'address q; t1 = [q]; address p + *q; t2 = [p + t1]; stored p[*q] + 2; [p + t1] = t2 + 2'],
  ['*p -= f(q);', 'address p; t1 = f(q); t2 = [p]; stored *p - f(q); [p] = t2 - t1'],
  ['**p = 0;', 'address p; t1 = [p]; address *p; stored 0; [t1] = 0'],
  ['return p[1][2];', 'address p + 1; t1 = [p + 1]; address p[1] + 2; t2 = [t1 + 2]; returned p[1][2]'],
  ['return f(p - 1);', 't1 = f(p - 1); returned f(p - 1)'],
  ['return;', ''],
  [
    'return 2 * (p - 1) / N % 3 + -7 / 2;',
    'divided 2 * (p - 1); divided 2 * (p - 1) / N; returned 2 * (p - 1) / N % 3 + -7 / 2',
  ],
  ['return p << 3 >> 1;', 'shifted p << 3; returned p << 3 >> 1'],
  ['return size(p - 1) + size(-1);', 'masked size(p - 1); returned size(p - 1) + size(-1)'],
  ['return half(p, -1);', 'masked half(p, -1); divided half(p, -1); returned half(p, -1)'],
  ['if (p - p - 1 < N) return;', 'compared p - p - 1; 0 - 1 < N'],
  ['if (0 < *p < q) return;', 'and(address p; t1 = [p]; compared *p; 0 < t1, compared q; t1 < q)'],
  ['if (p == 0 || !(*p == 0)) return;', 'or(compared p; p == 0, not(address p; t1 = [p]; compared *p; t1 == 0))'],
])('%s', (statement, steps) => expect(lowered(statement)).toBe(steps));

test('a compared constant need not be in range', () =>
  expect(lowered('if (p > -1) return;', ['constant-out-of-range'])).toBe('compared p; p > 0 - 1'));

test('procedures with a body are claims among the queries', () => {
  const specification = loadSpecification('sat a { emp } proc b() not proc c() { b(); } sat d { emp } proc e() {}');
  expect(allClaims(specification).map(({ name, expected }) => `${name} ${expected}`)).toEqual([
    'a sat',
    'c invalid',
    'd sat',
    'e valid',
  ]);
  expect(assumptionsOf(specification.procedures[0].program)).toEqual(['b']);
});

test('sites and formulas have their places in the file', () => {
  const text = 'var b\nproc p() requires b |-> 1 {\n  while (b < // note\n 1) invariant emp { *b = 2; }\n}';
  const { body, sites, end, requires } = mainOf(programsOf(text)[0]);
  const at = ({ origin }) => text.slice(origin.start, origin.end);
  expect(statementsIn(body).map(({ site }) => sites[site].text)).toEqual(['while (b < 1)', '*b = 2;']);
  expect([sites[body[0].body[0].site], requires[0].consequent, body[0].invariant[0].consequent].map(at)).toEqual([
    '*b = 2;',
    'b |-> 1',
    'emp',
  ]);
  expect(sites[end].origin.end).toBe(text.length);
});

test('`result` is the returned value in `ensures`, and any name elsewhere', () => {
  const text = 'var result proc p() requires result == 1 ensures result == 2 { let result = result; }';
  const { requires, ensures, result, body } = mainOf(programsOf(text)[0]);
  const left = ([{ consequent }]) => printTerm(consequent.constraints[0].constraint.left);
  expect([left(requires), left(ensures), result, body[0].steps[1].local]).toEqual([
    'result',
    'result₂',
    'result₂',
    'result₃',
  ]);
});

test('procedures may call one another', () => {
  const programs = programsOf('proc a() { b(); } proc b() { a(); b(); }');
  expect(programs.map(({ procedures }) => procedures.size)).toEqual([2, 2]);
});

describe('imports', () => {
  const files = {
    'deep.slah': 'var b pred cell() { b |-> 0 } proc f() requires cell() { *b = 0; }',
    'lib.slah': 'import "deep.slah" word 8 var b proc g() requires cell() * b |-> 1 { f(); }',
  };

  test('keep their own variables, word and callees', () => {
    const [program] = programsOf(
      'import "lib.slah" var b proc f() { g(); *b = 1; }',
      join(folderWith(files), 'main.slah'),
      ['narrower-word'],
    );
    expect(
      [...program.procedures.values()].map(({ name, variables, word }) => [name, variables.toSorted(), word]),
    ).toEqual([
      ['f', ['b'], undefined],
      ['g', ['b_deep', 'b_lib'], { bits: 8, variables: ['b_deep', 'b_lib'] }],
      ['f', ['b_deep'], undefined],
    ]);
  });

  function codesOfImporter(text) {
    const { problems } = loadSpecification(`import "lib.slah" ${text}`, join(folderWith(files), 'main.slah'));
    return problems.map(({ code }) => code);
  }

  test.each([
    ['', ['narrower-word']],
    ['word 9', ['narrower-word']],
    ['word 8', []],
    ['word 7', []],
  ])('with a narrower word than the caller has get a warning: %j', (word, codes) => {
    expect(codesOfImporter(`${word} proc h() { g(); g(); }`)).toEqual(codes);
  });

  test.each([
    ['word 7 proc h() { g(); let x = g(); }', ['wider-word']],
    ['word 7 proc h() { return g(); }', ['wider-word']],
    ['word 8 proc h() { return g(); }', []],
    ['word 7 proc own() {} proc h() { return own(); }', []],
  ])('with a wider word get one where the result is used: %s', (code, codes) => {
    expect(codesOfImporter(code)).toEqual(codes);
  });

  test("change a caller's key where a body brings in a word for its variables", () => {
    const keyWith = (body) => {
      const folder = folderWith({
        'deep.slah': 'word 8 var v pred small() { v < 256 : emp } proc h() {}',
        'lib.slah': `import "deep.slah" pred fits() { small() } proc g() { ${body} }`,
      });
      const text = 'import "lib.slah" proc f() ensures fits() { g(); }';
      return programKey(programsOf(text, join(folder, 'main.slah'))[0]).replaceAll(basename(folder), '');
    };
    expect(['return 1;', 'h();'].map((body) => keyWith(body) === keyWith(''))).toEqual([true, false]);
  });

  test('with an error leave only their callers undecided', () => {
    const folder = folderWith({ 'lib.slah': 'proc bad() { break; } proc g() { bad(); } proc h() {}' });
    const { problems, procedures } = loadSpecification(
      'import "lib.slah" proc a() { g(); } proc b() { h(); }',
      join(folder, 'main.slah'),
    );
    expect(problems.map(({ code }) => code)).toEqual(['faulty-import', 'faulty-dependency']);
    expect(procedures.map(({ program }) => program !== undefined)).toEqual([false, true]);
  });
});

test('an edit of one body keeps the definitions, and the keys of the other procedures', async () => {
  const text = 'pred q() { emp } proc a() { return 1; } proc b(x) requires q() { let y = x; a(); }';
  const { slah, document } = await open(text);
  const analyse = () => slah.analysis.Analyser.analysisOf(document);
  const before = analyse();
  TextDocument.update(document.textDocument, [{ text: text.replace('1;', '1 + 2;') }], 1);
  const keys = ({ specification }) => specification.procedures.map(({ program }) => programKey(program));
  expect(analyse().definitions).toBe(before.definitions);
  expect(keys(analyse()).map((key, index) => key === keys(before)[index])).toEqual([false, true]);
});
