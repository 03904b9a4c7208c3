import { ANY, type Glob } from '../../runtime/transfer/word-class.js';
import { quote } from '../codegen/quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../codegen/writer.js';
import type { PatternAutomaton } from './automaton.js';
import { Functions } from './emit/functions.js';
import type { Names } from './emit/names.js';
import type { TransferRules } from './model.js';

/** Where the first level finds each word's translation. */
export type TargetSource = 'stream' | 'same' | 'dictionary' | 'case-sensitive-dictionary';

const STAGE_CLASSES = { transfer: 'Transfer', interchunk: 'Interchunk', postchunk: 'Postchunk' };

export function emitRules(
  file: TransferRules,
  automaton: PatternAutomaton,
  target: TargetSource,
): string {
  const looksUp = target.endsWith('dictionary');
  const functions = new Functions(file, looksUp);
  const stageClass = STAGE_CLASSES[file.level];
  return writeModule((writer) => {
    writeImports(writer, file, looksUp);
    writeItems(writer, automaton);
    writeAttributes(writer, file, functions.names);
    writer.blankLine().write('export const createStage: StageFactory = (context) => ');
    writer.inlineBlock(() => {
      writeState(writer, file, functions.names);
      for (const definition of functions.definitions) writer.blankLine().write(definition);
      writeArray(writer.blankLine(), 'const rules: Rule[]', functions.ruleEntries);
      const ruleSet = `file: ${quote(file.file)}, items, rules, forms, missing, out, resetVariables`;
      const options = file.level === 'transfer' ? `, ${transferOptions(file, target)}` : '';
      writer.writeLine(`return new ${stageClass}(context, { ${ruleSet} }${options});`);
    });
    writer.write(';');
  });
}

function transferOptions({ makesChunks }: TransferRules, target: TargetSource): string {
  const source = target.endsWith('dictionary')
    ? `new TransferLookup(context.tables, ${target === 'case-sensitive-dictionary'})`
    : quote(target);
  return `{ target: ${source}, makesChunks: ${makesChunks} }`;
}

function writeImports(writer: CodeBlockWriter, { level }: TransferRules, looksUp: boolean): void {
  const imports: Record<string, string[]> = {
    ...(looksUp && { 'dictionary/transfer-lookup': ['TransferLookup'] }),
    'stream/stage': ['type StageFactory'],
    'transfer/attributes': ['type AttributeTable', 'type Text'],
    'transfer/bonds': ['joinBonds'],
    'transfer/forms': ['Forms'],
    [`transfer/${level}`]: [STAGE_CLASSES[level]],
    'transfer/rule-output': ['RuleOutput'],
    'transfer/rule-stage': ['type Rejection', 'type Rule'],
    'transfer/word': ['Word', 'type Words'],
    'transfer/word-class': ['ANY', 'type PatternItem'],
    'transfer/word-list': ['WordList'],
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
  const rows = items.map(({ symbol, lemma, tags }) => {
    return `[${symbol}, ${typeof lemma === 'string' ? quote(lemma) : arrayOf(lemma)}, ${arrayOf(tags)}]`;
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

function writeState(writer: CodeBlockWriter, file: TransferRules, names: Names): void {
  writer.writeLine('const out = new RuleOutput(context.out);');
  writer.writeLine('const forms = new Forms(attributes);');
  writer.writeLine('const cases = forms.cases;');
  writer.writeLine('const missing = Word.missing(forms);');
  writer.writeLine('const nothing: Text = "";');
  for (const { identifier, items } of names.lists.values()) {
    writer.writeLine(`const ${identifier} = new WordList(${arrayOf(items)});`);
  }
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
