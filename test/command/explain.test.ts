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
