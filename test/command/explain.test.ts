// A derivation fails where its counter-model's reason says.

import { expect, test } from 'vitest';
import { checkJson, slah } from './run.js';

test('a reason and the failing step of its derivation blame one atom', async () => {
  const cases = [
    ['emp |= exists n. x |-> n * blk(x + 1, x + n)', 'x |-> n needs', 'the antecedent owns the cell of x |-> n'],
    ['y < x && y == 0 : y |-> 0 |= x |-> 0', 'x |-> 0 needs', 'the antecedent also owns the cells of x |-> 0'],
    ['y < x : emp |= blk(x, x) * blk(y, y)', 'blk(x, x) starts', 'blk(x, x) ends after it starts'],
    ['x |-> 0 * y |-> 0 |= x < y', 'the constraint x < y is false', 'the constraint x < y holds'],
  ];
  const input = `var x, y ${cases.map(([query]) => `entail { ${query} }`).join('\n')}`;
  const { files } = await checkJson(['--explain', '-'], { input });
  for (const [index, [, reason, statement]] of cases.entries()) {
    const failing = files[0].queries[index].preorders.list.filter(({ verdict }) => verdict === 'invalid');
    expect(failing).not.toEqual([]);
    for (const preorder of failing) {
      expect(preorder.reason).toContain(reason);
      const steps = preorder.derivation.filter(({ outcome }) => outcome === 'fails');
      expect(steps).toMatchObject([{ statement: expect.stringContaining(`it does not follow that ${statement}`) }]);
    }
  }
});

test('in a pipe, the text keeps within COLUMNS', async () => {
  const { stdout } = await slah(['check', '--explain', 'test/editor/display/huge.slah'], { env: { COLUMNS: '80' } });
  expect(stdout).toContain('hls(BASE, end; PAGE) faces');
  expect(stdout.split('\n').filter(({ length }) => length > 80)).toEqual([]);
});

test('a cross-check says where the second engine is no independent opinion', async () => {
  const input = `var x, y, z
    entail paper { hls(x, y) * hls(y, z) |= hls(x, z) }
    entail part { hls(x, y) * hls(y, z) |= hls(x, y) * true }
    not sat short { hls(x, x + 1) }`;
  const { files } = await checkJson(['--cross-check', '-'], { input });
  expect(files[0].queries.map(({ shared }) => shared)).toEqual([
    undefined,
    expect.stringContaining('both engines decide it alike'),
    'both engines decide satisfiability by the same summaries',
  ]);
  const { stdout } = await slah(['check', '--cross-check', '-'], { input });
  expect(stdout.match(/note: the cross-check is no independent opinion here/g)).toHaveLength(2);
});

test('a trace names each goal and what decided it', async () => {
  const input = 'var x, y  entail { hls(x, y; 3) |= hls(x, y; 4) }';
  const [{ trace }] = (await checkJson(['--trace', '-'], { input })).files[0].queries;
  expect(trace).not.toEqual([]);
  const { stdout } = await slah(['check', '--trace', '-'], { input });
  for (const { goal, outcome, by } of trace) expect(stdout).toContain(`· ${goal}: ${outcome}, by ${by} (`);
  expect((await checkJson(['-'], { input })).files[0].queries[0]).not.toHaveProperty('trace');
});
