import { quote } from '../../core/codegen/quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../core/codegen/writer.js';
import type { CompiledStage } from '../../core/program.js';
import { indexTables } from './emit/index.js';
import type { Emission } from './emit/emission.js';
import { SetCompiler } from './emit/members.js';
import { ModuleParts } from './emit/module.js';
import { planRules, type Plan } from './emit/plan.js';
import { RuleEmitter } from './emit/rules.js';
import { SetIndex } from './emit/sets.js';
import { sleepersOf, sleeperTables } from './emit/sleepers.js';
import { patternCode, regexCode } from './emit/tags.js';
import { tagsWithin, type Grammar } from './model.js';
import type { GrammarOptions } from './options.js';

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
    keepsHistory: plan.keepsHistory,
    ...Object.fromEntries(given),
  });
  fields.push(`delimiters: ${sets.code(grammar.delimiters)}`);
  fields.push(`softDelimiters: ${sets.code(grammar.softDelimiters)}`);
  return `{ ${fields.join(', ')} }`;
}

/** The parts of the runtime that only some grammars need. */
function featuresCode({ grammar, plan, parts, sets, members }: Emission): string[] {
  const { staticSets, parentheses, usesDependencies, usesRelations } = grammar;
  const named = [...staticSets].map(
    ([name, set]) => `[${quote(name)}, ${members.member(set, true)}]`,
  );
  const features = named.length > 0 ? [`namedSets: new Map([${named.join(', ')}])`] : [];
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

function stageCode(
  grammar: Grammar,
  { format, converter }: GrammarOptions,
  parts: ModuleParts,
): string {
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
            firstPartIsMain: grammar.firstPartIsMain,
            reopenedMappings: grammar.reopenedMappings,
          },
        ];
  const type = parts.use(`formats/${converter ? 'convert' : format.name}`, converter ?? stage);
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

export function emitGrammar(
  grammar: Grammar,
  options: GrammarOptions,
): Omit<CompiledStage, 'role'> {
  const parts = new ModuleParts();
  const sets = new SetIndex(parts, grammar.setNames);
  const plan = planRules(grammar, options, sets.flags);
  const members = new SetCompiler(parts, sets, grammar);
  const emission = {
    grammar,
    options,
    plan,
    parts,
    sets,
    members,
    isCg15: options.settings.isCg15 === true,
  };
  const emitter = new RuleEmitter(emission);
  const rules = plan.rules.map((planned) => emitter.declare(planned));
  const fields = [
    `settings: ${settingsCode(grammar, options, plan, sets)}`,
    ...featuresCode(emission),
  ];
  const sleepers = sleepersOf(emission);
  if (sleepers.length > 0) {
    fields.push(`sleepers: (tables) => new ${parts.use('sleepers', 'Sleepers')}(tables)`);
  }
  const index = indexTables(emission);
  const formulas = sets.declareFormulas();
  const tags = sets.indexTags();
  const patterns = tags.patterns.map(({ pattern }) => patternCode(parts, pattern));
  const stage = stageCode(grammar, options, parts);
  const type = parts.use('grammar', 'type Grammar');

  const code = writeModule((writer) => {
    parts.writeImports(writer);
    writer.writeLine(importRuntime('stream/stage', ['type StageFactory'])).blankLine();
    const setMembers = [...sets.setMembers].map(([set, name]) => `${name} = ${sets.idOf(set)}`);
    const tagMembers = [...sets.tagMembers].map(([tag, name]) => `${name} = ${tags.idOf(tag)}`);
    if (setMembers.length > 0) writeList(writer, 'const enum Sets {', setMembers, '}');
    if (tagMembers.length > 0) writeList(writer, 'const enum Tags {', tagMembers, '}');
    parts.writeDeclarations(writer);
    writer.blankLine().writeLine(`const GRAMMAR: ${type} = {`);
    writer.indent(() => {
      for (const field of fields) writer.writeLine(`${field},`);
      writeList(writer, 'patterns: [', patterns, '],');
      writeList(writer, 'formulas: [', formulas, '],');
      writeList(writer, 'rules: [', rules, '],');
    });
    writer.writeLine('};').blankLine();
    writer.writeLine(`export const createStage: StageFactory = (context) => ${stage};`);
  });
  const sleeping = sleeperTables(sleepers, (tag) => tags.idOf(tag));
  return { code, tables: { ...index, ...sets.tables(tags), ...sleeping } };
}
