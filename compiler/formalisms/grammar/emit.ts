import { quote } from '../../core/codegen/quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../core/codegen/writer.js';
import type { CompiledStage } from '../../core/program.js';
import { indexTables } from './emit/index.js';
import { ModuleParts, type Declaration } from './emit/module.js';
import { planRules, type Plan } from './emit/plan.js';
import { RuleEmitter } from './emit/rules.js';
import { SetIndex } from './emit/sets.js';
import { patternCode, regexCode } from './emit/tags.js';
import { TagType } from '../../../runtime/grammar/tags/pattern.js';
import { tagsWithin, type Grammar, type GrammarTag } from './model.js';
import type { GrammarOptions, StreamFormat } from './options.js';

const DEFAULT_SETTINGS = { softLimit: 300, hardLimit: 500, windowSpan: 2 };

function valueCode(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueCode).join(', ')}]`;
  if (value instanceof RegExp) return regexCode(value);
  return typeof value === 'string' ? quote(value) : String(value);
}

/** The fields of an object, less those that are off. */
function fieldsCode(object: object): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => `${name}: ${valueCode(value)}`);
}

function settingsCode(
  grammar: Grammar,
  options: GrammarOptions,
  plan: Plan,
  sets: SetIndex,
): string {
  const given = Object.entries(options.settings).filter(([, value]) => value !== undefined);
  const fields = fieldsCode({
    ...DEFAULT_SETTINGS,
    mappingPrefix: grammar.mappingPrefix,
    sections: plan.sections,
    keepsRemovedReadings: plan.keepsRemovedReadings || options.settings.trace,
    usesRelations: grammar.usesRelations,
    attachAddedCohorts: grammar.attachesAddedCohorts,
    ...Object.fromEntries(given),
  });
  fields.push(`delimiters: ${sets.code(grammar.delimiters)}`);
  fields.push(`softDelimiters: ${sets.code(grammar.softDelimiters)}`);
  return `{ ${fields.join(', ')} }`;
}

/** The parts of the runtime that only some grammars need. */
function featuresCode(grammar: Grammar, plan: Plan, parts: ModuleParts, sets: SetIndex): string[] {
  const { staticSets, parentheses, usesDependencies, usesRelations } = grammar;
  const named = [...staticSets].map(([name, set]) => `[${quote(name)}, ${sets.code(set)}]`);
  const features = named.length > 0 ? [`namedSets: [${named.join(', ')}]`] : [];
  const forgettable = [...plan.forgettable].flatMap(([set, indexes]) =>
    [...indexes].map((index) => `[${sets.code(set)}, ${sets.code(sets.view(set, index))}]`),
  );
  if (forgettable.length > 0) features.push(`forgettable: [${forgettable.join(', ')}]`);
  if (usesDependencies || usesRelations) {
    const reader = parts.use('dependencies', 'LinkReader');
    features.push(`inputLinks: (engine) => new ${reader}(engine, ${usesDependencies})`);
  }
  if (parentheses.length > 0) {
    features.push(
      `enclose: ${parts.call('enclosures', 'withParentheses', valueCode(parentheses))}`,
    );
  }
  return features;
}

function tagCode(
  { pattern, placeholders }: GrammarTag,
  parts: ModuleParts,
  sets: SetIndex,
): string {
  if (pattern.type !== TagType.Varstring) return patternCode(parts, pattern);
  const named = placeholders.map(([name, set]) => `[${quote(name)}, ${sets.code(set)}]`);
  return parts.call('tags/varstring', 'varstring', quote(pattern.text), `[${named.join(', ')}]`);
}

/** An anchor leads to the first rule from there on that runs at all. */
function anchorsDeclaration(grammar: Grammar, { rules }: Plan): Declaration {
  const running = new Set(rules.map(({ rule }) => rule));
  const counts = [0];
  for (const rule of grammar.rules)
    counts.push(counts[counts.length - 1] + Number(running.has(rule)));
  const anchors = [...grammar.anchors].map(([name, index]) => [
    name,
    counts[index] ?? rules.length,
  ]);
  return { head: `const ANCHORS = new Map<string, number>(${valueCode(anchors)});` };
}

function stageCode(grammar: Grammar, format: StreamFormat, parts: ModuleParts): string {
  const delimiters = tagsWithin([grammar.textDelimiters]).flatMap((tag) => tag.pattern.regex ?? []);
  const [stage, options] =
    format.name === 'apertium'
      ? ['ApertiumStage', { ...format.options, firstPartIsMain: grammar.firstPartIsMain }]
      : [
          'VerticalStage',
          {
            ...format.options,
            ordered: format.options.ordered || grammar.isOrdered,
            textDelimiters: format.options.textDelimiters ?? delimiters,
            reopenedMappings: grammar.reopenedMappings,
          },
        ];
  const type = parts.use(`formats/${format.name}`, stage);
  return `new ${type}(GRAMMAR, { ${fieldsCode(options).join(', ')} }, context)`;
}

function writeList(
  writer: CodeBlockWriter,
  opening: string,
  items: readonly string[],
  closing: string,
): void {
  writer.writeLine(opening);
  writer.indent(() => items.forEach((item) => writer.writeLine(`${item},`)));
  writer.writeLine(closing);
}

function writeDeclaration(writer: CodeBlockWriter, { comment, head, body }: Declaration): void {
  writer.blankLine();
  if (comment !== undefined) writer.writeLine(comment);
  if (body === undefined) writer.writeLine(head);
  else writer.write(head).block(() => writer.write(body));
}

export function emitGrammar(
  grammar: Grammar,
  options: GrammarOptions,
): Omit<CompiledStage, 'role'> {
  const parts = new ModuleParts();
  const sets = new SetIndex(parts, grammar.setNames);
  const plan = planRules(grammar, options, sets.flags);
  const rules = new RuleEmitter(parts, sets, options.settings, plan.forgettable).emit(plan.rules);
  if (plan.rules.some(({ rule }) => rule.kind === 'JUMP')) {
    parts.declarations.push(anchorsDeclaration(grammar, plan));
  }
  const fields = [
    `settings: ${settingsCode(grammar, options, plan, sets)}`,
    ...featuresCode(grammar, plan, parts, sets),
  ];
  const index = indexTables(plan.rules, sets);
  const tags = sets.indexTags();
  const patterns = tags.patterns.map((tag) => tagCode(tag, parts, sets));
  const stage = stageCode(grammar, options.format, parts);
  const type = parts.use('grammar', 'type Grammar');

  const code = writeModule((writer) => {
    for (const line of parts.importLines()) writer.writeLine(line);
    writer.writeLine(importRuntime('stream/stage', ['type StageFactory'])).blankLine();
    const setMembers = [...sets.setMembers].map(([set, name]) => `${name} = ${sets.idOf(set)}`);
    const tagMembers = [...sets.tagMembers].map(([tag, name]) => `${name} = ${tags.idOf(tag)}`);
    if (setMembers.length > 0) writeList(writer, 'const enum Sets {', setMembers, '}');
    if (tagMembers.length > 0) writeList(writer, 'const enum Tags {', tagMembers, '}');
    for (const declaration of parts.declarations) writeDeclaration(writer, declaration);
    writer.blankLine().writeLine(`const GRAMMAR: ${type} = {`);
    writer.indent(() => {
      for (const field of fields) writer.writeLine(`${field},`);
      writeList(writer, 'patterns: [', patterns, '],');
      writeList(writer, 'rules: [', rules, '],');
    });
    writer.writeLine('};').blankLine();
    writer.writeLine(`export const createStage: StageFactory = (context) => ${stage};`);
  });
  return { code, tables: { ...index, ...sets.tables(tags) } };
}
