import type { Catalogue } from '../../../runtime/proofing/catalogue.js';
import type { Language } from '../../../runtime/proofing/language.js';
import { quote } from '../../core/codegen/quote.js';
import { importRuntime } from '../../core/codegen/writer.js';

/** Plain data as an expression, an object's members one a line. */
function literal(value: unknown, indent = ''): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map((each) => literal(each)).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const inner = `${indent}  `;
  const members = Object.entries(value).map(
    ([key, member]) => `${inner}${quote(key)}: ${literal(member, inner)},\n`,
  );
  return `{\n${members.join('')}${indent}}`;
}

export function emitPreprocessor(language: Language, spells: boolean): string {
  const speller = spells
    ? ', (dictionary) => new Speller(context.tables, dictionary, LANGUAGE)'
    : '';
  return [
    importRuntime('proofing/language', ['type Language']),
    importRuntime('proofing/preprocess/stage', ['Preprocessor']),
    ...(spells ? [importRuntime('proofing/spelling/speller', ['Speller'])] : []),
    importRuntime('stream/stage', ['type StageFactory']),
    '',
    `const LANGUAGE: Language = ${literal(language)};`,
    '',
    'export const createStage: StageFactory = (context) =>',
    `  new Preprocessor(context, LANGUAGE${speller});`,
    '',
  ].join('\n');
}

export function emitCatalogue(catalogue: Catalogue): string {
  return [
    importRuntime('proofing/catalogue', ['CatalogueStage', 'type Catalogue']),
    importRuntime('stream/stage', ['type StageFactory']),
    '',
    `const CATALOGUE: Catalogue = ${literal(catalogue)};`,
    '',
    'export const createStage: StageFactory = (context) => new CatalogueStage(context, CATALOGUE);',
    '',
  ].join('\n');
}
