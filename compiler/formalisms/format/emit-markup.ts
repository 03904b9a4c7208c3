import { characterEntities } from 'character-entities';
import { characterEntitiesLegacy } from 'character-entities-legacy';
import { originComment, quote } from '../../core/codegen/quote.js';
import { Code, writeValue } from '../../core/codegen/stage-module.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../core/codegen/writer.js';
import { writeScanner } from './emit-scanner.js';
import type { ElementGroup, FormatRule, MarkupSpec } from './model.js';
import { ARCHIVE_KINDS, SYNTAXES, type Syntax } from './syntaxes.js';

export const ENTITIES_MODULE = 'html.entities';

/** The references that matter to translation: letters and punctuation. Others are left alone. */
const TEXT_CHARACTER = /^(?:["&'<>\xa0-\xff\u2010-\u2026€]|(?=[\0-\u052f])\p{L})$/u;

/** The modules that a format's own module imports. Formats that are alike share them. */
export interface SharedModules {
  readonly scanner: string | undefined;
  /** Each exports `elements`. Those of the built-in spec that it extends come first. */
  readonly elements: readonly string[];
}

/** A module that exports `entities`, a function. */
export function emitEntities(): string {
  const names = [
    ...Object.keys(characterEntities).map((name) => `${name};`),
    ...characterEntitiesLegacy,
  ];
  const table = names.flatMap((name) => {
    const text = characterEntities[name.replace(';', '')];
    return TEXT_CHARACTER.test(text) ? text + name : [];
  });
  return writeModule((writer) => {
    writer.write('export function entities(): Map<string, string>').block(() => {
      writer.writeLine('// Each is a character, followed by its name.');
      writer.writeLine(`const table = ${quote(table.join(' '))};`);
      writer.writeLine(
        `return new Map(table.split(' ').map((entry) => [entry.slice(1), entry[0]]));`,
      );
    });
  });
}

/** A module that exports `scanner`, a function. */
export function emitMarkupScanner(spec: MarkupSpec): string {
  const type = (rule: FormatRule): string => quote(rule.type);
  return writeModule((writer) => {
    writer.writeLine(importRuntime('format/lexer', ['Scanner'])).blankLine();
    writer.write('export function scanner(): Scanner<string>').block(() => {
      writer.write('return new Scanner(');
      writeScanner(writer, spec, { text: quote('text'), ofRule: type, insideBlock: type });
      writer.write(');');
    });
  });
}

/** A module that exports `elements`, a function. */
export function emitElements(rules: ElementGroup['rules']): string {
  return writeModule((writer) => {
    writer.writeLine(importRuntime('format/readers/vocabulary', ['type ElementRule'])).blankLine();
    writer.write('export function elements(): ElementRule[]').block(() => {
      writeValue(writer.write('return '), rules);
      writer.write(';');
    });
  });
}

/** Collects a module's imports while its code is made. */
class Imports {
  readonly lines: string[] = [];

  runtime([module, name]: readonly [string, string]): string {
    this.lines.push(importRuntime(module, [name]));
    return name;
  }

  /** Returns the name under which it is imported. */
  generated(path: string, name: string, alias = name): string {
    const binding = alias === name ? name : `${name} as ${alias}`;
    this.lines.push(`import { ${binding} } from ${quote(`${path}.js`)};`);
    return alias;
  }
}

function languageOf(spec: MarkupSpec, modules: SharedModules, imports: Imports): object {
  const { hasEntities, library, readsWhole }: Syntax = SYNTAXES[spec.syntax];
  const call = (path: string, name: string, alias?: string): Code =>
    new Code(`${imports.generated(path, name, alias)}()`);
  const lists = modules.elements.map(
    (module, index) => `...${call(`./${module}`, 'elements', `elements${index + 1}`).text}`,
  );
  const vocabulary = imports.runtime(['format/readers/vocabulary', 'Vocabulary']);
  const scans = readsWhole && modules.scanner !== undefined;
  return {
    vocabulary: new Code(`new ${vocabulary}([${lists.join(', ')}])`),
    entities: hasEntities ? call(`./${ENTITIES_MODULE}`, 'entities') : undefined,
    prefixes: spec.syntax === 'office' ? Object.fromEntries(spec.prefixes) : undefined,
    library: library && call(`../vendor/${library}`, 'load'),
    scanner: scans ? new Code('scanner()') : undefined,
    hasOwnRules: scans ? spec.rulesFrom === undefined : undefined,
  };
}

/** The arguments that follow a format in the call that makes it read whole files. */
function fileCall(
  { archive, archiveKind, syntax }: MarkupSpec,
  imports: Imports,
): [maker: string, ...more: unknown[]] | undefined {
  const { head, file }: Syntax = SYNTAXES[syntax];
  if (archive !== undefined) {
    const prepare = archiveKind && new Code(imports.runtime(ARCHIVE_KINDS[archiveKind]));
    const zip = new Code(imports.generated('../vendor/fflate', 'load', 'loadZip'));
    return [
      imports.runtime(['document/archive-file', 'archiveFormat']),
      { ...archive, prepare },
      zip,
    ];
  }
  if (file !== undefined) return [imports.runtime(file)];
  return (
    head && [
      imports.runtime(['document/text-file', 'textFileFormat']),
      new Code(imports.runtime(head)),
    ]
  );
}

function writeDefinition(writer: CodeBlockWriter, syntax: Syntax, language: object): void {
  const [, reader] = syntax.reader;
  writer
    .write(`function define(): ${syntax.readsWhole ? 'TranslateWhole' : 'MarkupSyntax'}`)
    .block(() => {
      writeValue(writer.write('const language = '), language);
      writer.write(';').newLine();
      const createReader = new Code(
        `(filter, options) => new ${reader}(filter, language, options)`,
      );
      const scanning = { scanner: new Code('scanner()'), createReader };
      writeValue(
        writer.write('return '),
        syntax.readsWhole ? new Code(`${reader}(language)`) : scanning,
      );
      writer.write(';');
    });
}

/** A module that exports `format`. */
export function emitMarkupFormat(spec: MarkupSpec, modules: SharedModules): string {
  const syntax: Syntax = SYNTAXES[spec.syntax];
  const imports = new Imports();
  const [maker, type] = syntax.readsWhole
    ? ['wholeTextFormat', 'TranslateWhole']
    : ['markupFormat', 'MarkupSyntax'];
  imports.lines.push(importRuntime('format/markup-format', [maker, `type ${type}`]));
  imports.runtime(syntax.reader);
  if (modules.scanner !== undefined) imports.generated(`./${modules.scanner}`, 'scanner');
  const language = languageOf(spec, modules, imports);
  const [fileMaker, ...more] = fileCall(spec, imports) ?? [];
  return writeModule((writer) => {
    for (const line of imports.lines) writer.writeLine(line);
    writer.blankLine().writeLine(originComment(spec.place));
    writeDefinition(writer, syntax, language);
    writer.blankLine().write('export const format = ');
    writer.conditionalWrite(fileMaker !== undefined, `${fileMaker}(`).write(`${maker}(define)`);
    for (const value of more) writeValue(writer.write(', '), value);
    writer.conditionalWrite(fileMaker !== undefined, ')').write(';');
  });
}
