// The layouts in the manual are accepted, and mean what it says.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadSpecification } from '#language';
import { DEFAULT_OPTIONS } from '#solver';
import { decide, loadZ3 } from '../../packages/solver/src/engine.js';

const page = readFileSync(new URL('../../docs/lists.md', import.meta.url), 'utf8');
const declarations = [...page.matchAll(/^```slah\n([^]*?)^```/gm)].map(([, text]) => text).join('');
const tabled = [...page.matchAll(/^\| [^|]+ \| `(.*\\\|->.*)` \|$/gm)].map(([, chunk]) => chunk.replaceAll('\\|', '|'));

const { claims, problems } = loadSpecification(`${declarations}
var b, m, e, f, g, h, n, k, base
entail kr_header_alone { kr_block(b, f, 1) * kr(b + 2, f, e, 0) |= kr(b, b, e, 0) }
not entail kr_skipped_block { kr_block(b, g, 1) * kr(b + 2, f, e, 0) |= kr(b, b, e, 0) }
entail csapp_join { csapp(b, 1, m, f) * csapp(m, f, e, g) |= csapp(b, 1, e, g) }
not entail csapp_uncoalesced { m < e : csapp(b, 1, m, 0) * csapp(m, 1, e, g) |= csapp(b, 1, e, g) }
entail heap4_bytes_add { heap4(b, f, n, m, g) * heap4(m, g, k, e, h) |= heap4(b, f, n + k, e, h) }
not sat heap4_too_many_bytes { e - b < n : heap4(b, f, n, e, g) }
entail dl_footer_leads_back { dl(b, 1, m, 0) |= exists s. dl(b, 1, m - s, 1) * word(m, s) * true }
not entail dl_used_has_no_footer { b < m : dl(b, 1, m, 1) |= exists s. 16 <= s : word(m, s) * true }
entail tlsf_footer_leads_back { tlsf(b, 0, m, 1) |= exists p. tlsf(b, 0, p, 0) * word(m, p) * true }
not sat tlsf_too_short { tlsf(b, 0, b + 12, f) }
entail zephyr_left_neighbour { b < e : zephyr(b, f, e, n, base) |= exists l. zephyr(b, f, e - n, l, base) * true }
sat zephyr_one_unit { zephyr(b, 0, b + 1, 1, base) }
entail lwip_join { lwip(b, f, m, g, base) * lwip(m, g, e, k, base) |= lwip(b, f, e, k, base) }
not entail lwip_stale_link { b < m < e : lwip(b, f, m, g, base) * lwip(m, h, e, k, base) |= lwip(b, f, e, k, base) }
entail o1_allocated_fits { o1(b, 0, n, e, k) |= n <= e - b && n % 32 == 0 }
not entail o1_total_is_not_updated { o1(b, 0, n, m, k) * fragment(m, m + 32, k, 32, 1) |= o1(b, 0, n, m + 32, m) }
entail holes_join { holes(b, f, m, g) * holes(m, g, e, h) |= holes(b, f, e, h) }
not sat holes_too_small { holes(b, b, b + 4, f) }
${tabled
  .map(
    (chunk, index) => `pred item${index}(x, z; v) { ${chunk} }
      pred list${index}(x, y; v) { x == y : emp | exists z. item${index}(x, z; v) * list${index}(z, y; v) }
      entail table_row_${index} { item${index}(b, m; n) * list${index}(m, e; n) |= list${index}(b, e; n) }`,
  )
  .join('\n')}`);

const z3 = loadZ3();

test('the page has nine allocators and six chunks, with no problem', () => {
  expect([page.match(/^### /gm).length, tabled.length]).toEqual([9, 6]);
  expect(problems).toEqual([]);
});

test.each(claims.map((claim) => [claim.name, claim]))('%s', (_, { query, expected }) => {
  const result = decide(query, { ...DEFAULT_OPTIONS, timeoutMs: 120_000 }, z3);
  expect(result.verdict).toBe(expected);
  expect(result.vacuous).not.toBe(true);
});
