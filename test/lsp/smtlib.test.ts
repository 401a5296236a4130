// `.smt2` files, checked in place.

import { expect, test } from 'vitest';
import { COMMANDS } from '../../server/src/protocol.js';
import { open, sharedServer, temporaryFolder } from './support.js';

const server = sharedServer();

const SCRIPT = `(set-logic QF_SLAH)
(set-info :status unsat)
(declare-datatypes ((Cell 0)) (((cell (content Int)))))
(declare-heap (Int Cell))
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(assert (sep (blk x y) (blk y z)))
(assert (not (blk x y)))
(check-sat)
`;

const openScript = (text) => open(server.client, text, temporaryFolder({ 'a.smt2': text }).uri('a.smt2'));

test('a file in QF_SLAH gets an error, a lens and hovers, and follows saves', async () => {
  const buffer = openScript(SCRIPT);
  const [error] = await buffer.problems();
  expect(error.code).toBe('invalid-entailment');
  expect([error.range.start.line, buffer.textOf(error.range)]).toEqual([8, '(blk x y)']);
  expect((await buffer.finalTitles())[0]).toContain('✗ invalid');
  for (const place of ['check-sat', '(not (‸blk']) expect(await buffer.hover(place)).toContain('blk(y, z)');
  await server.client.execute(COMMANDS.nextFailingPreorder, { uri: buffer.uri, position: buffer.at('assert') });
  expect(server.client.messages('window/showDocument').at(-1)).toMatchObject({
    uri: buffer.uri,
    selection: error.range,
  });

  buffer.replace('(not (blk x y))', '(not (blk x z))');
  await buffer.states('unchecked');
  buffer.save();
  await buffer.states('holds');
  expect(await buffer.problems()).toEqual([]);
});

test('nothing writes .slah into it', async () => {
  const buffer = openScript(SCRIPT);
  await buffer.states('fails');
  expect(await buffer.actions('check-sat')).toBeNull();
  expect(await buffer.hints()).toEqual([]);
  for (const method of ['completion', 'formatting', 'rename', 'semanticTokens/full']) {
    expect(await buffer.request(method, { position: buffer.at('x y'), newName: 'w', options: {} })).toBeNull();
  }
});

test('its errors are in place, and say why a query has no verdict', async () => {
  const buffer = openScript(SCRIPT.replace('(blk y z)', '(blk y wrong)'));
  expect(await buffer.problems()).toMatchObject([{ range: buffer.rangeOf('wrong') }]);
  expect(server.client.status(buffer.uri).queries).toMatchObject([
    { state: 'faulty', problem: { range: buffer.rangeOf('wrong') } },
  ]);
});

test.each(['(set-logic QF_BV)', '; (set-logic QF_SLAH)', ''])('a file with "%s" is left alone', async (logic) => {
  const buffer = openScript(`${logic}\n(declare-const b (_ BitVec 8))\n(check-sat)\n`);
  expect(await buffer.problems()).toEqual([]);
  expect(await buffer.titles()).toEqual([]);
  expect(await buffer.hover('check-sat')).toBeUndefined();
});
