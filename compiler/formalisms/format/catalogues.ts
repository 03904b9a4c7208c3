// The formats of message catalogues and subtitles. They have no spec, as they are not prose with markup.

import { importRuntime, writeModule } from '../../core/codegen/writer.js';

/** The runtime module, what it exports, and the library which that takes. */
type Syntax = readonly [module: string, name: string, library?: string];

const SYNTAXES: Readonly<Record<string, Syntax>> = {
  po: ['catalogue/po', 'PO'],
  xliff: ['catalogue/xliff', 'XLIFF'],
  android: ['catalogue/android', 'ANDROID'],
  json: ['catalogue/json', 'jsonSyntax', 'jsonc-parser'],
  properties: ['catalogue/properties', 'PROPERTIES'],
  fluent: ['catalogue/fluent', 'FLUENT'],
  srt: ['subtitles/subtitles', 'SUBTITLES'],
  vtt: ['subtitles/subtitles', 'SUBTITLES'],
};

export const CATALOGUE_FORMATS: readonly string[] = Object.keys(SYNTAXES);

/** A module that exports `format`. */
export function emitCatalogueFormat(format: string): string {
  const [module, name, library] = SYNTAXES[format];
  return writeModule((writer) => {
    writer.writeLine(importRuntime('catalogue/catalogue-format', ['catalogueFormat']));
    writer.writeLine(importRuntime(module, [name]));
    writer.conditionalWriteLine(
      library !== undefined,
      `import { load } from '../vendor/${library}.js';`,
    );
    writer
      .blankLine()
      .write(`export const format = catalogueFormat(${name}${library ? '(load)' : ''});`);
  });
}
