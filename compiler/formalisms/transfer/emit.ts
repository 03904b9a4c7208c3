import { ANY, type Glob } from '../../../runtime/transfer/word-class.js';
import { quote } from '../../core/codegen/quote.js';
import { writeValue } from '../../core/codegen/stage-module.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../core/codegen/writer.js';
import type { PatternAutomaton } from './automaton.js';
import { emitExpression, emitNotation } from './emit/expression-tables.js';
import { Functions } from './emit/functions.js';
import type { Names } from './emit/names.js';
import type { TransferRules } from './model.js';
import { EXTENSION, type Settings } from './settings.js';

const STAGE_CLASSES = { transfer: 'Transfer', interchunk: 'Interchunk', postchunk: 'Postchunk' };

export function emitRules(
  file: TransferRules,
  automaton: PatternAutomaton,
  settings: Settings,
): string {
  const functions = new Functions(file, settings);
  return writeModule((writer) => {
    writeImports(writer, file, settings.target === 'dictionary');
    writeItems(writer, automaton);
    writeAttributes(writer, file, functions.names);
    writeRuns(writer, functions.names);
    writer.blankLine().write('export const createStage: StageFactory = (context) => ');
    writer.inlineBlock(() => {
      writeConstants(writer, file, functions.names);
      writeVariables(writer, file, functions.names);
      for (const definition of functions.definitions) writer.blankLine().write(definition);
      writeArray(writer.blankLine(), 'const rules: Rule[]', functions.ruleEntries);
      writeStage(writer, file, automaton, settings);
    });
    writer.write(';');
  });
}

function writeStage(
  writer: CodeBlockWriter,
  file: TransferRules,
  automaton: PatternAutomaton,
  settings: Settings,
): void {
  const parts = `file: ${quote(file.file)}, items, rules, forms, missing, out, resetVariables`;
  if (settings.tracesAs === undefined) {
    writer.writeLine(`const ruleSet = { ${parts} };`);
  } else {
    const heading = quote(`\n${settings.tracesAs}: `);
    writer.writeLine(`const log = (match: string): void => console.error(${heading} + match);`);
    writer.writeLine(`const ruleSet = { ${parts}, log };`);
  }
  writer.write(`return new ${stageClassOf(file).name}(context, ruleSet`);
  if (file.level === 'postchunk') writeValue(writer.write(', '), { keepsCase: settings.keepsCase });
  if (file.level === 'transfer') {
    const lookup = (tables: string): string =>
      `new TransferLookup(${tables}, ${settings.isCaseSensitive})`;
    const { target, hasExtension } = settings;
    const options = [
      `target: ${target === 'dictionary' ? lookup('context.tables') : quote(target)}`,
      `makesChunks: ${file.makesChunks}`,
      `slashInTag: ${quote(settings.slashInTag)}`,
      ...(hasExtension
        ? [`extension: ${lookup(`context.tables.under(${quote(EXTENSION)})`)}`]
        : []),
      ...(file.notation === undefined ? [] : emitNotation(file.notation, automaton)),
    ];
    writer.write(', ').inlineBlock(() => options.forEach((each) => writer.writeLine(`${each},`)));
  }
  writer.write(');');
}

function stageClassOf({ level, notation }: TransferRules): { name: string; module: string } {
  if (notation !== undefined) return { name: 'MorphTrans', module: 'morphtrans/morphtrans' };
  return { name: STAGE_CLASSES[level], module: `transfer/${level}` };
}

function writeImports(writer: CodeBlockWriter, file: TransferRules, looksUp: boolean): void {
  const stageClass = stageClassOf(file);
  const imports: Record<string, string[]> = {
    ...(looksUp && { 'dictionary/transfer-lookup': ['TransferLookup'] }),
    ...(file.notation && {
      'morphtrans/cleaning': ['formatIn', 'withoutTags'],
      'morphtrans/expression': ['Expression'],
    }),
    'stream/stage': ['type StageFactory'],
    'transfer/attributes': ['type AttributeTable', 'type Text'],
    'stream/blanks': ['joinBonds'],
    'transfer/forms': ['Forms'],
    'transfer/rule-output': ['RuleOutput'],
    'transfer/rule-stage': ['type Rejection', 'type Rule'],
    'transfer/tag-run': ['QUEUE', 'TAGS', 'type TagRun'],
    'transfer/word': ['Word'],
    'transfer/word-class': ['ANY', 'type PatternItem'],
    'transfer/word-list': ['WordList'],
    [stageClass.module]: [stageClass.name],
  };
  for (const [module, names] of Object.entries(imports)) {
    writer.writeLine(importRuntime(module, names));
  }
}

function writeArray(writer: CodeBlockWriter, declaration: string, rows: readonly string[]): void {
  writer.writeLine(`${declaration} = [`);
  writer.indent(() => rows.forEach((row) => writer.writeLine(`${row},`)));
  writer.writeLine('];');
}

function arrayOf(glob: Glob): string {
  return `[${glob.map((step) => (step === ANY ? 'ANY' : quote(step))).join(', ')}]`;
}

function writeItems(writer: CodeBlockWriter, { items }: PatternAutomaton): void {
  const rows = items.flatMap(({ symbol, item }) => {
    if ('expression' in item) return [];
    const lemma = typeof item.lemma === 'string' ? quote(item.lemma) : arrayOf(item.lemma);
    return `[${symbol}, ${lemma}, ${arrayOf(item.tags)}]`;
  });
  writeArray(writer.blankLine(), 'const items: PatternItem[]', rows);
}

function writeAttributes(writer: CodeBlockWriter, file: TransferRules, names: Names): void {
  writer.blankLine().write('const enum Attribute');
  writer.block(() => names.attributes.forEach((identifier) => writer.writeLine(`${identifier},`)));
  const rows = [...names.attributes.keys()].map((name) =>
    arrayOf(file.attributes.get(name)?.values ?? []),
  );
  writeArray(writer.blankLine(), 'const attributes: AttributeTable', rows);
}

function writeRuns(writer: CodeBlockWriter, { tagRuns }: Names): void {
  writer.blankLine().write('const enum Run');
  writer.block(() => tagRuns.forEach((identifier) => writer.writeLine(`${identifier},`)));
  writeArray(writer.blankLine(), 'const runs: TagRun[]', [...tagRuns.keys()]);
}

function writeConstants(writer: CodeBlockWriter, file: TransferRules, names: Names): void {
  writer.writeLine('const forms = new Forms(attributes, runs);');
  writer.writeLine('const { cases, speller } = forms;');
  writer.writeLine('const out = new RuleOutput(context.out, speller);');
  writer.writeLine('const missing = Word.missing(forms);');
  writer.writeLine('const nothing: Text = "";');
  for (const { identifier, items } of names.lists.values()) {
    writer.writeLine(`const ${identifier} = new WordList(${arrayOf(items)});`);
  }
  for (const [text, identifier] of names.spellings) {
    writer.writeLine(`const ${identifier} = speller.spell(${quote(text)});`);
  }
  for (const [name, identifier] of names.expressions) {
    const table = file.attributes.get(name)?.expression;
    if (table !== undefined) writer.writeLine(`const ${identifier} = ${emitExpression(table)};`);
  }
}

function writeVariables(writer: CodeBlockWriter, file: TransferRules, names: Names): void {
  const initials = [
    ...[...names.variables].map(([name, identifier]) => [
      identifier,
      file.variables.get(name)?.initial ?? '',
    ]),
    ...[...names.bonds.values()].map((identifier) => [identifier, '']),
  ];
  for (const [identifier] of initials) writer.writeLine(`let ${identifier}: Text;`);
  writer.blankLine().write('function resetVariables(): void');
  writer.block(() => {
    for (const [identifier, text] of initials) writer.writeLine(`${identifier} = ${quote(text)};`);
  });
}
