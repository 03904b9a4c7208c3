import { Tables } from '../../../../runtime/tables.js';
import type { OutputStyle } from '../../../../runtime/tagger/style.js';
import { ROOT, Vocabulary, Weights } from '../../../../runtime/tagger/weights.js';
import { quote } from '../../../core/codegen/quote.js';
import { importRuntime, type CodeBlockWriter } from '../../../core/codegen/writer.js';
import type { CompiledStage } from '../../../core/program.js';
import { emitModule, ROLE } from '../emit-module.js';
import { labelTables } from '../label-tables.js';
import { stringWeightTables } from '../weight-tables.js';
import { decompileFeature, decompileValue, setName } from './decompile.js';
import { POSITION, type Expression, type Feature } from './expression.js';
import type { PerceptronModel } from './model.js';

/** The functions that give the symbols of features' strings. Features share them. */
class SymbolFunctions {
  private readonly bodies = new Map<string, string>();
  /** By kind of object, the slot in its `facts` for each thing that is worked out about it. */
  private readonly slots = new Map<string, Map<string, number>>();

  nameOf(part: Expression): string {
    const body = this.bodyOf(part);
    const name = this.bodies.get(body) ?? `symbol_${this.bodies.size}`;
    this.bodies.set(body, name);
    return name;
  }

  write(writer: CodeBlockWriter): void {
    for (const [body, name] of this.bodies) {
      writer.blankLine().write(`function ${name}(view: View): number`);
      writer.block(() => writer.writeLine(`return ${body};`));
    }
  }

  /** A string that depends on one object alone is looked up once, and kept on that object. */
  private bodyOf({ code, sources }: Expression): string {
    const lookUp = `view.vocabulary.symbolOf(${code})`;
    const [source] = sources;
    if (sources.length !== 1 || source === POSITION) return lookUp;
    const kind = source.slice(0, source.indexOf('('));
    const slots = this.slots.get(kind) ?? new Map<string, number>();
    const fact = code.replaceAll(source, kind);
    const slot = slots.get(fact) ?? slots.size;
    this.slots.set(kind, slots.set(fact, slot));
    return `(${source}.facts[${slot}] ??= ${lookUp})`;
  }
}

/** Where the keys of one feature begin. */
interface FeatureKey {
  readonly symbol: number;
  readonly node: number;
}

/** Weights are added one by one in the reference's order, on which ties depend. */
function writeFeature(
  writer: CodeBlockWriter,
  feature: Feature,
  own: FeatureKey,
  symbols: SymbolFunctions,
): void {
  const { conditions, parts } = feature;
  for (const { code } of conditions) writer.writeLine(`if (!${code}) return total;`);
  const key = parts.map((part, index) =>
    part.type === 'strings'
      ? `view.vocabulary.symbolOf(text${index})`
      : `${symbols.nameOf(part)}(view)`,
  );
  const loops = parts.flatMap(({ type, code }, index) =>
    type === 'strings' ? [`for (const text${index} of ${code})`] : [],
  );
  // The feature's own node is looked up here, once, unless its weight is all that is wanted.
  const [start, ...path] = key.length > 0 ? [own.node, ...key] : [ROOT, own.symbol];
  const parent = path
    .slice(0, -1)
    .reduce((node, symbol) => `weights.child(${node}, ${symbol})`, start);
  writer.writeLine('const { weights } = view;');
  for (const loop of loops.reverse()) writer.writeLine(loop);
  writer.writeLine(`total += weights.at(${parent}, ${path.at(-1)});`);
  writer.writeLine('return total;');
}

function writeScoring(
  writer: CodeBlockWriter,
  model: PerceptronModel,
  tables: Tables,
  file: string,
): void {
  const vocabulary = new Vocabulary(tables);
  const weights = new Weights(tables);
  const globals: Expression[] = [];
  const scope = { model, file, globals };
  model.globals.forEach((code, index) =>
    globals.push(decompileValue(scope, `global ${index}`, code)),
  );
  const symbols = new SymbolFunctions();
  model.features.forEach((code, index) => {
    const feature = decompileFeature(scope, `feature ${index}`, code);
    const symbol = vocabulary.symbolOf(String.fromCharCode(index & 0xff));
    const own = { symbol, node: weights.child(ROOT, symbol) };
    writer.blankLine().write(`function feature_${index}(view: View, total: number): number`);
    writer.block(() => writeFeature(writer, feature, own, symbols));
  });
  symbols.write(writer);
  writer.blankLine().write('function score(view: View): number');
  writer.block(() => {
    if (model.predicate.length > 0) {
      const { code } = decompileValue(scope, 'the global predicate', model.predicate, 'boolean');
      writer.writeLine(`if (!${code}) return 0;`);
    }
    writer.writeLine('let total = 0;');
    model.features.forEach((_, index) =>
      writer.writeLine(`total = feature_${index}(view, total);`),
    );
    writer.writeLine('return total;');
  });
}

export function emitPerceptron(
  model: PerceptronModel,
  style: OutputStyle,
  needsEmptyLine: boolean,
  file: string,
): CompiledStage {
  const { beamWidth, sets, tagset, weights } = model;
  const tables = {
    ...stringWeightTables(weights.filter(([, weight]) => weight !== 0)),
    ...(tagset && labelTables(tagset.patterns, file)),
  };
  const names = (tagset?.names ?? []).map(quote).join(', ');
  const code = emitModule({
    stage: { module: 'tagger/perceptron/stage', name: 'PerceptronStage' },
    style,
    file,
    settings: [
      `beamWidth: ${beamWidth}`,
      `needsEmptyLine: ${needsEmptyLine}`,
      `labels: { undefinedLabel: ${tagset?.undefinedLabel ?? 0}, names: [${names}] }`,
      'score',
    ],
    writeDefinitions(writer) {
      writer.writeLine(importRuntime('tagger/perceptron/view', ['type View']));
      writer.writeLine("import * as values from '../runtime/tagger/perceptron/values.js';");
      sets.forEach((members, index) => {
        writer
          .blankLine()
          .writeLine(
            `const ${setName(index)} = new Set<string>([${members.map(quote).join(', ')}]);`,
          );
      });
      writeScoring(writer, model, new Tables(tables), file);
    },
  });
  return { role: ROLE, code, tables };
}
