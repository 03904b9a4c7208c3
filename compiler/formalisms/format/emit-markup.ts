import { characterEntities } from 'character-entities';
import { originComment, quote } from '../../core/codegen/quote.js';
import { importRuntime } from '../../core/codegen/writer.js';
import { indent, scannerLines } from './emit-scanner.js';
import type { FormatRule, MarkupSpec } from './model.js';
import { SYNTAXES, type Syntax } from './syntaxes.js';

export const ENTITIES_MODULE = 'html.entities';

/** The references that matter to translation: letters and punctuation. Others are left alone. */
const TEXT_CHARACTER = /^(?:["&'<>\xa0-\xff\u2010-\u2026€]|(?=[\0-\u052f])\p{L})$/u;

/** Code for plain data, in which every string has passed through `quote`. */
function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{ ${fields.map(([name, field]) => `${name}: ${literal(field)}`).join(', ')} }`;
}

function moduleText(...lines: string[]): string {
  return `${lines.join('\n')}\n`;
}

/** A module that exports `entities`, a function. */
export function emitEntities(): string {
  const known = Object.entries(characterEntities).filter(([, text]) => TEXT_CHARACTER.test(text));
  return moduleText(
    'export function entities(): Map<string, string> {',
    '  // Each is a character, followed by its name.',
    `  const table = ${quote(known.map(([name, text]) => text + name).join(' '))};`,
    `  return new Map(table.split(' ').map((entry) => [entry.slice(1), entry[0]]));`,
    '}',
  );
}

/** A module that exports `scanner`, a function. */
export function emitMarkupScanner(spec: MarkupSpec): string {
  const type = (rule: FormatRule): string => quote(rule.type);
  return moduleText(
    importRuntime('format/lexer', ['Scanner']),
    '',
    'export function scanner(): Scanner<string> {',
    '  return new Scanner([',
    ...indent(indent(scannerLines(spec, { text: quote('text'), ofRule: type, insideBlock: type }))),
    '  ]);',
    '}',
  );
}

/** The imports and the code that make a format read whole files. */
function fileFormat(
  { archive, syntax }: MarkupSpec,
  format: string,
): [imports: string[], code: string] {
  if (archive !== undefined) {
    const zip = `import { load } from '../vendor/fflate.js';`;
    const code = `archiveFormat(${format}, ${literal(archive)}, load)`;
    return [[importRuntime('document/archive-file', ['archiveFormat']), zip], code];
  }
  if (syntax === 'markdown') return [[], format];
  if (syntax === 'rtf')
    return [[importRuntime('document/rtf-file', ['rtfFileFormat'])], `rtfFileFormat(${format})`];
  const head = syntax === 'html' ? 'HTML_HEAD' : 'XML_HEAD';
  return [
    [
      importRuntime('document/file-heads', [head]),
      importRuntime('document/text-file', ['textFileFormat']),
    ],
    `textFileFormat(${format}, ${head})`,
  ];
}

/** A module that exports `format`. */
export function emitMarkupFormat(spec: MarkupSpec, scannerModule: string): string {
  const { reader, hasEntities }: Syntax = SYNTAXES[spec.syntax];
  const [fileImports, format] = fileFormat(spec, 'markupFormat(syntax)');
  const language = [
    ...(hasEntities ? ['entities: entities(),'] : []),
    ...(spec.syntax === 'office'
      ? [`prefixes: new Map<string, string>(${literal(spec.prefixes)}),`]
      : []),
    'vocabulary: new Vocabulary([',
    ...indent(spec.elements.map((rule) => `${literal(rule)},`)),
    ']),',
  ];
  return moduleText(
    importRuntime('format/markup-format', ['markupFormat', 'type MarkupSyntax']),
    importRuntime(`format/readers/${reader[0]}`, [reader[1]]),
    importRuntime('format/readers/vocabulary', ['Vocabulary']),
    ...fileImports,
    ...(hasEntities ? [`import { entities } from './${ENTITIES_MODULE}.js';`] : []),
    `import { scanner } from ${quote(`./${scannerModule}.js`)};`,
    '',
    originComment(spec.place),
    'function syntax(): MarkupSyntax {',
    ...indent(['const language = {', ...indent(language), '};']),
    `  return { scanner: scanner(), createReader: (filter) => new ${reader[1]}(filter, language) };`,
    '}',
    '',
    `export const format = ${format};`,
  );
}
