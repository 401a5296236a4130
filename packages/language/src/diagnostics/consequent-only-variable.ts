import { quote, type Finding } from '../base/finding.js';
import type { Reference } from '../generated/ast.js';
import { spanOf } from '../parser/nodes.js';

/**
 * The elaborator sees no functions, so it advises an `exists` for a variable that only the consequent mentions. That
 * cannot bind what the body of a function mentions. `callees` gives a call that brings each such variable.
 */
export function blameFunction(finding: Finding, callees: ReadonlyMap<string, Reference>): Finding {
  if (finding.code !== 'consequent-only-variable') return finding;
  const [name, callee] = [...callees].find(([variable]) => finding.message.endsWith(`\`exists ${variable}.\``)) ?? [];
  if (!callee) return finding;
  const through = quote(callee.name);
  const message = `Only the consequent mentions \`${name}\`, through ${through}, so the entailment must hold for every value of it. To choose its value, make it a parameter of ${through}.`;
  return { ...finding, message, span: spanOf(callee.$container) };
}
