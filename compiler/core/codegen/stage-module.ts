// Builders for the parts that most generated modules have.

import { comment, quote } from './quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from './writer.js';

/** An expression of ours, which `writeValue` writes as it is. */
export class Code {
  constructor(readonly text: string) {}
}

/** Plain data as an expression. An object's members stand one a line, less the undefined ones. */
export function writeValue(writer: CodeBlockWriter, value: unknown): void {
  if (value instanceof Code) {
    writer.write(value.text);
  } else if (Array.isArray(value)) {
    writer.write('[');
    value.forEach((item, index) => writeValue(writer.conditionalWrite(index > 0, ', '), item));
    writer.write(']');
  } else if (typeof value === 'object' && value !== null) {
    writer.inlineBlock(() => {
      for (const [key, member] of Object.entries(value)) {
        if (member === undefined) continue;
        writer.write(`${/^[a-z]\w*$/i.test(key) ? key : `[${quote(key)}]`}: `);
        writeValue(writer, member);
        writer.write(',').newLine();
      }
    });
  } else {
    writer.write(typeof value === 'string' ? quote(value) : String(value));
  }
}

export interface StageModule {
  /** What the stage does, for the comment at the top. */
  readonly summary?: string;
  /** The names that it takes from each runtime module, such as `stream/unit`. */
  readonly imports: Readonly<Record<string, readonly string[]>>;
  /** By their name and type, such as `OPTIONS: AnalyserOptions`. */
  readonly constants?: Readonly<Record<string, unknown>>;
  readonly className: string;
  /** What its constructor takes after the stage's context. */
  readonly arguments?: readonly unknown[];
}

/** The module of a stage that is one runtime class with its settings. */
export function writeStageModule(module: StageModule): string {
  const imports = { ...module.imports, 'stream/stage': ['type StageFactory'] };
  return writeModule((writer) => {
    if (module.summary !== undefined) writer.writeLine(comment(module.summary));
    for (const [path, names] of Object.entries(imports))
      writer.writeLine(importRuntime(path, names));
    for (const [declaration, value] of Object.entries(module.constants ?? {})) {
      writeValue(writer.blankLine().write(`const ${declaration} = `), value);
      writer.write(';');
    }
    writer.blankLine().write('export const createStage: StageFactory = (context) => ');
    writer.write(`new ${module.className}(context`);
    for (const value of module.arguments ?? []) writeValue(writer.write(', '), value);
    writer.write(');');
  });
}
