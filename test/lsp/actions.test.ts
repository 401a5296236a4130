import { describe, expect, test } from 'vitest';
import { open, sharedServer, temporaryFolder, TOO_BIG } from './support.js';

const server = sharedServer();

describe('the missing assumption', () => {
  test.each([
    ['no constraint', 'chunk(x, y; n) |= hls(x, y; most)'],
    ['a constraint', '0 < x : chunk(x, y; n) |= hls(x, y; most)'],
    ['a disjunction', 'x == 1 || x == 2 : chunk(x, y; n) |= hls(x, y; most)'],
    ['an existential', 'exists s. 2 <= s : x |-> s * blk(x + 1, x + s) |= 0 < x + y + n + most'],
    ['no heap', 'x <= y && n == most |= x < y'],
  ])('a quick fix mends an antecedent with %s', async (_, query) => {
    const buffer = open(server.client, `var x, y, n, most\nentail mended { ${query} }`);
    expect(await buffer.take('mended', 'Assume ')).toMatch(/^Assume .*[<=>]/);
    await buffer.states('holds');
    expect((await buffer.problems()).filter(({ code }) => code !== 'consequent-only-variable')).toEqual([]);
  });

  test('a moving cursor gets it only on the marked part, and `only` is honoured', async () => {
    const buffer = open(server.client, 'var x, y\nentail named { x <= y |= x < y }');
    const [error] = await buffer.problems();
    const offered = async (place, context) =>
      (await buffer.actions(place, context)).filter(({ title }) => title.startsWith('Assume'));
    expect(await offered('named', { triggerKind: 2 })).toEqual([]);
    expect(await offered('x < y', { only: ['refactor'] })).toEqual([]);
    expect((await offered('x < y', { triggerKind: 2, only: ['quickfix'] }))[0]).toMatchObject({
      kind: 'quickfix',
      isPreferred: true,
      diagnostics: [{ message: error.message }],
    });
  });

  test('none is offered where it would leave no model, or the query is meant to be invalid', async () => {
    const buffer = open(server.client, `${TOO_BIG}not entail meant { t0 <= t |= t0 < t }`);
    await buffer.problems();
    for (const place of ['too_big', 'meant']) {
      expect((await buffer.actions(place)).map(({ title }) => title)).toEqual([
        'Insert the counter-model as a sat query',
      ]);
    }
  });
});

describe('inserting the model', () => {
  test('it follows its query, in the names of the user, under a name of its own', async () => {
    const buffer = open(server.client, TOO_BIG.replace('}', '} // stays').replaceAll('\n', '\r\n'));
    await buffer.take('too_big', 'Insert');
    expect(buffer.text.split('\r\n').slice(4)).toEqual([
      '} // stays',
      '',
      'sat too_big_counter_model {',
      '  t0 == 1 && t == 5 && rsz == 4',
      '    : t0 |-> 4 * blk(t0 + 1, t)',
      '}',
      '',
    ]);
    await buffer.take('too_big', 'Insert');
    expect(buffer.text).toContain('sat too_big_counter_model_2 {');
    await buffer.states('fails', 'holds', 'holds');
  });

  test.each([
    ['nothing', 'entail q { emp |= false }'],
    ['existentials', "entail q' { exists s, x. 2 <= s : x |-> s * chunk(x + 1, x + s) |= emp }"],
    ['a billion chunks', 'entail q { exists x. hls(x, x + 2000000000; 2) |= emp }'],
    ['a variable of another file', 'entail q { p() |= emp }'],
    ['a model', 'not sat q { exists x. x |-> 0 * blk(x + 5, x + 9) }'],
  ])('with %s it is a query that holds', async (_, query) => {
    const folder = temporaryFolder({ 'other.slah': 'var hidden pred p() { hidden |-> 1 }' });
    const buffer = open(server.client, `import "other.slah"\n${query}`, folder.uri('main.slah'));
    await buffer.take(' q', 'Insert');
    await buffer.states('fails', 'holds');
    expect(buffer.text.length).toBeLessThan(1000);
  });
});
