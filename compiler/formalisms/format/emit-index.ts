// The modules that list an artefact's formats. Plain text is at hand, and the others load on first use.

import { Identifiers, quote } from '../../core/codegen/quote.js';
import { Code, writeValue } from '../../core/codegen/stage-module.js';
import { importRuntime, writeModule } from '../../core/codegen/writer.js';

export function isDocumentFormat(name: string): boolean {
  return name !== 'txt';
}

export function emitDocumentFormats(names: readonly string[]): string {
  const identifiers = new Identifiers();
  const rows = names
    .filter(isDocumentFormat)
    .map((name) => [name, new Code(identifiers.make('format', name))] as const);
  return writeModule((writer) => {
    writer.writeLine(importRuntime('stream/format', ['type Format']));
    for (const [name, { text }] of rows)
      writer.writeLine(`import { format as ${text} } from ${quote(`./${name}.js`)};`);
    writer
      .blankLine()
      .write('export function documentFormats(): Record<string, Format>')
      .block(() => {
        writeValue(writer.write('return '), Object.fromEntries(rows));
        writer.write(';');
      });
  });
}

export function emitIndex(names: readonly string[]): string {
  const hasDocuments = names.some(isDocumentFormat);
  return writeModule((writer) => {
    writer.writeLine(importRuntime('stream/format', ['type Format']));
    writer.conditionalWriteLine(names.includes('txt'), "import { format as txt } from './txt.js';");
    if (hasDocuments) {
      writer.writeLine("import { documentFormats } from './document.formats.js';").blankLine();
      writer.writeLine('let loaded: Record<string, Format> | undefined;');
      writer.writeLine(
        'const load = (name: string): Format => (loaded ??= documentFormats())[name];',
      );
    }
    writer
      .blankLine()
      .write('export const formats: Record<string, Format> = ')
      .inlineBlock(() => {
        for (const name of names) {
          writer.writeLine(
            isDocumentFormat(name)
              ? `get ${quote(name)}() { return load(${quote(name)}); },`
              : 'txt,',
          );
        }
      });
    writer.write(';');
  });
}
