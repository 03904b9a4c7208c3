import type { BuildContext } from '../../../core/context.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { wrongRoot } from '../../../core/source/diagnostics.js';
import { lineOf } from '../../../core/source/source-file.js';
import { childElements, type XmlElement } from '../../../core/source/xml.js';
import { attributePattern, BUILT_IN_ATTRIBUTES } from '../attributes.js';
import { treeSyntax } from '../diagnostics.js';
import { not, type Action, type Procedure, type ReductionRule, type TreeModel } from '../model.js';
import { exactWord, withWeights, type CompilerOptions } from '../options.js';
import { buildPatterns, type RulePattern, type WordPattern } from '../patterns.js';
import { activeChildren, Definitions } from './definitions.js';
import { XmlStatements } from './statements.js';
import { XmlValues } from './values.js';

function itemValues(definition: XmlElement, attribute: string): string[] {
  return childElements(definition).map(({ attributes }) => attributes[attribute] ?? '');
}

function wordsOf(item: XmlElement, definitions: Definitions): WordPattern[] {
  const category = definitions.namedBy(item, 'cat');
  const items = category === undefined ? [] : childElements(category, 'cat-item');
  return items.map(({ attributes: { lemma = '', tags = '' } }) => exactWord(lemma, tags));
}

/** Reads tree-transfer rules in XML (`.trx`), which need no lowering. */
export function readXmlGrammar(
  root: XmlElement,
  options: CompilerOptions,
  context: BuildContext,
): TreeModel {
  if (root.name !== 'transfer') throw new CompileError(wrongRoot(root, root.name, 'transfer'));
  const definitions = new Definitions(root, context);
  const reductions: ReductionRule[] = [];
  const expansions: Procedure[] = [];
  const patterns: RulePattern[] = [];
  for (const rule of childElements(root, 'section-rules').flatMap((each) =>
    activeChildren(each, 'rule'),
  )) {
    const { id, comment, weight = '0', firstChunk = '' } = rule.attributes;
    if (id !== undefined && options.excluded.includes(id)) continue;
    const items = childElements(rule, 'pattern').flatMap((each) =>
      childElements(each, 'pattern-item'),
    );
    if (items.length === 0)
      context.report(treeSyntax(rule, 'a <pattern> with a <pattern-item>', 'none'));
    const inputNames = items.map(({ attributes }) => attributes.n ?? '');
    const heading = { name: id ?? comment ?? inputNames.join(' '), line: lineOf(rule), inputNames };
    const values = new XmlValues(
      definitions,
      items.map((_, index) => index + 1),
    );
    const chunkEnding = childElements(rule, 'output-action').map((body): Action => {
      const actions = new XmlStatements(values).of(body);
      return { kind: 'expandBy', index: expansions.push({ ...heading, actions }) - 1 };
    });
    const actions = [
      ...childElements(rule, 'assert').map((assertion): Action => ({
        kind: 'if',
        test: not(values.tests(assertion)),
        yes: [{ kind: 'reject' }],
        no: [],
      })),
      ...childElements(rule, 'action').flatMap((body) =>
        new XmlStatements(values, chunkEnding).of(body),
      ),
    ];
    const own = {
      rule: reductions.push({ ...heading, wordCount: items.length, actions }) - 1,
      weight: Number.parseFloat(weight) || 0,
      words: items.map((item) => wordsOf(item, definitions)),
      yields: firstChunk.split(' '),
    };
    patterns.push(...withWeights(own, id, options));
  }
  context.stopOnErrors();
  const table = <Value>(
    kind: 'attr' | 'var' | 'list',
    read: (element: XmlElement) => Value,
  ): [string, Value][] => definitions.all(kind).map(([name, element]) => [name, read(element)]);
  const lists = new Map(table('list', (list) => itemValues(list, 'v')));
  return {
    file: root.source.name,
    attributes: new Map([
      ...BUILT_IN_ATTRIBUTES,
      ...table('attr', (each) => attributePattern(itemValues(each, 'tags'))),
    ]),
    lists,
    initialValues: new Map(table('var', ({ attributes }) => attributes.v ?? '')),
    patterns: buildPatterns({ path: root.source.path, patterns, lists }),
    reductions,
    expansions,
  };
}
