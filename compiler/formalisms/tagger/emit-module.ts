import { fileName } from '../../core/file-names.js';
import type { OutputStyle } from '../../../runtime/tagger/style.js';
import { quote } from '../../core/codegen/quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../core/codegen/writer.js';

export const ROLE = 'tagger';

export interface TaggerModule {
  /** The runtime class that tags with this kind of model. */
  readonly stage: { readonly module: string; readonly name: string };
  readonly style: OutputStyle;
  readonly file: string;
  /** The model's own properties in the object that the class takes. */
  readonly settings: readonly string[];
  /** Writes further imports, and what the settings refer to. */
  readonly writeDefinitions?: (writer: CodeBlockWriter) => void;
}

export function emitModule({
  stage,
  style,
  file,
  settings,
  writeDefinitions,
}: TaggerModule): string {
  const properties = [
    `file: ${quote(fileName(file))}`,
    `showSurface: ${style.showSurface}`,
    `showAll: ${style.showAll}`,
    `mark: ${quote(style.mark)}`,
    ...settings,
  ];
  return writeModule((writer) => {
    writer.writeLine(importRuntime('stream/stage', ['type StageFactory']));
    writer.writeLine(importRuntime(stage.module, [stage.name]));
    writeDefinitions?.(writer);
    writer.blankLineIfLastNot();
    writer.write(
      `export const createStage: StageFactory = (context) => new ${stage.name}(context, `,
    );
    writer.inlineBlock(() => properties.forEach((property) => writer.writeLine(`${property},`)));
    writer.write(');');
  });
}
