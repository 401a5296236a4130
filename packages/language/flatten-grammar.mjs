// Turns a Langium grammar into the plain data that src/parser/grammar.ts describes, so that parsing needs no Langium.

import { AstUtils, EmptyFileSystem, GrammarAST, GrammarUtils } from 'langium';
import { createLangiumGrammarServices, interpretAstReflection } from 'langium/grammar';
import { parseHelper } from 'langium/test';

/** Throws if the text is no valid grammar, or uses a part of Langium that our parser lacks. */
export async function flattenGrammar(text) {
  const { grammar: services } = createLangiumGrammarServices(EmptyFileSystem);
  const { diagnostics, parseResult } = await parseHelper(services)(text, { validation: true });
  const errors = diagnostics.filter(({ severity }) => severity === 1);
  if (errors.length > 0) {
    throw new Error(errors.map(({ range, message }) => `line ${range.start.line + 1}: ${message}`).join('\n'));
  }
  const grammar = parseResult.value;
  const rules = {};
  const start = grammar.rules.find(({ name }) => name === 'Declaration');
  addRule(start, [], rules);
  return { ...vocabularyOf(grammar), terminals: terminalsOf(grammar), lists: listsOf(grammar), rules };
}

function vocabularyOf(grammar) {
  const keywords = AstUtils.streamAst(grammar).filter(GrammarAST.isKeyword);
  const texts = [...new Set(keywords.map(({ value }) => value))].sort();
  const isWord = (text) => /^\p{L}/u.test(text);
  const reserved = grammar.types.find(({ name }) => name === 'ReservedWord').type.types.map((type) => type.stringType);
  const unused = reserved.find((word) => !texts.includes(word));
  if (unused) throw new Error(`No rule has the reserved word '${unused}'.`);
  return {
    reservedWords: reserved,
    unreservedWords: texts.filter((text) => isWord(text) && !reserved.includes(text)),
    symbols: texts.filter((text) => !isWord(text)),
  };
}

function terminalsOf(grammar) {
  return Object.fromEntries(
    grammar.rules.filter(GrammarAST.isTerminalRule).map((rule) => {
      const { source, flags } = GrammarUtils.terminalRegex(rule);
      return [rule.name, { source, flags }];
    }),
  );
}

function listsOf(grammar) {
  const isList = ({ defaultValue }) => Array.isArray(defaultValue);
  return Object.fromEntries(
    Object.values(interpretAstReflection(grammar).types).map(({ name, properties }) => [
      name,
      Object.values(properties)
        .filter(isList)
        .map((property) => property.name),
    ]),
  );
}

/** A rule with parameters is copied for each set of them that is true. Gives the key of the copy. */
function addRule(rule, trueParameters, rules) {
  if (!GrammarAST.isParserRule(rule) || rule.fragment || rule.dataType) throw unsupported(rule);
  const key = rule.parameters.length > 0 ? `${rule.name}<${trueParameters.join(', ')}>` : rule.name;
  if (!rules[key]) {
    rules[key] = { name: rule.name, type: GrammarUtils.getTypeName(rule) };
    rules[key].body = flatten(rule.definition, { trueParameters, rules });
  }
  return key;
}

function flatten(element, context) {
  if (!isEnabled(element, context)) return { kind: 'sequence', elements: [] };
  const once = () => flattenOnce(element, context);
  if (element.cardinality === '?') return { kind: 'optional', element: once() };
  if (element.cardinality === '*') return { kind: 'repeated', element: once() };
  if (element.cardinality === '+')
    return { kind: 'sequence', elements: [once(), { kind: 'repeated', element: once() }] };
  return once();
}

function flattenOnce(element, context) {
  const slotOf = (owner) => owner && { property: owner.feature, operator: owner.operator };
  const slot = slotOf(AstUtils.getContainerOfType(element, GrammarAST.isAssignment));
  switch (element.$type) {
    case 'Keyword':
      return { kind: 'token', token: element.value, slot };
    case 'RuleCall':
      return GrammarAST.isTerminalRule(element.rule.ref)
        ? { kind: 'token', token: element.rule.ref.name, slot }
        : { kind: 'call', rule: addRule(element.rule.ref, trueArguments(element, context), context.rules), slot };
    case 'Assignment':
      return flatten(element.terminal, context);
    case 'Action':
      if (!element.feature) throw unsupported(element);
      return { kind: 'wrap', type: GrammarUtils.getTypeName(element), slot: slotOf(element) };
    case 'Group':
    case 'Alternatives': {
      const elements = element.elements
        .filter((each) => isEnabled(each, context))
        .map((each) => flatten(each, context));
      return elements.length === 1
        ? elements[0]
        : { kind: element.$type === 'Group' ? 'sequence' : 'choice', elements };
    }
    default:
      throw unsupported(element);
  }
}

function trueArguments(call, context) {
  const { parameters } = call.rule.ref;
  const argumentFor = (parameter, index) =>
    call.arguments.find((argument, at) =>
      argument.calledByName ? argument.parameter.ref === parameter : at === index,
    );
  return parameters
    .filter((parameter, index) => holds(argumentFor(parameter, index).value, context))
    .map(({ name }) => name);
}

function isEnabled({ guardCondition }, context) {
  return !guardCondition || holds(guardCondition, context);
}

function holds(condition, context) {
  switch (condition.$type) {
    case 'BooleanLiteral':
      return condition.true;
    case 'ParameterReference':
      return context.trueParameters.includes(condition.parameter.ref.name);
    case 'Negation':
      return !holds(condition.value, context);
    default:
      throw unsupported(condition);
  }
}

function unsupported({ $cstNode }) {
  return new Error(`line ${$cstNode.range.start.line + 1}: The parser does not support \`${$cstNode.text}\`.`);
}
