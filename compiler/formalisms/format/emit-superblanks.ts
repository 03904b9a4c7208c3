import { originComment, quote } from '../../core/codegen/quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../core/codegen/writer.js';
import { characterClass } from '../shared/regex/char-set.js';
import { writeScanner, type ScannerRule } from './emit-scanner.js';
import type { FormatRule, SuperblankSpec } from './model.js';

const FORMAT = `{ kind: 'format' }`;

function mapCode(entries: readonly (readonly [string, string])[]): string {
  const pairs = entries.map(([key, value]) => `[${quote(key)}, ${quote(value)}]`);
  return `new Map<string, string>([${pairs.join(', ')}])`;
}

function formatAction({ endsSentence, endsHeading }: FormatRule): string {
  return `{ kind: 'format', endsSentence: ${endsSentence}, endsHeading: ${endsHeading} }`;
}

/** What applies after the format rules, in the order that settles a tie. */
function textRules({ place, replacementRules, spaces, reserved }: SuperblankSpec): ScannerRule[] {
  const replacing = replacementRules.map((rule) => {
    const targets = mapCode(rule.replacements.map(({ source, target }) => [source, target]));
    return { ...rule, action: `{ kind: 'replace', targets: ${targets} }` };
  });
  return [
    ...replacing,
    { place, pattern: spaces, action: FORMAT, passesLoneSpace: true },
    {
      place,
      pattern: { atLineStart: false, head: { kind: 'character', set: reserved } },
      action: `{ kind: 'escape' }`,
    },
  ];
}

/** Today's reformatters look up single bytes, so they respell only ASCII; the manual's, all. */
function spellings({ replacementRules, dialect }: SuperblankSpec): [string, string][] {
  return replacementRules
    .toReversed()
    .flatMap(({ replacements }) => replacements)
    .filter(({ preferred, target }) => preferred && (dialect === 'begin-end' || target < '\x80'))
    .map(({ source, target }) => [target, source]);
}

/** Writes the last of a module's imports, and its function `syntax`, which returns the compiled spec. */
export function writeSuperblankSyntax(writer: CodeBlockWriter, spec: SuperblankSpec): void {
  const actions = { text: `{ kind: 'text' }`, ofRule: formatAction, insideBlock: () => FORMAT };
  writer.writeLine(importRuntime('format/lexer', ['Scanner']));
  writer.writeLine(
    importRuntime('format/superblanks', ['type SuperblankAction', 'type SuperblankSyntax']),
  );
  writer.blankLine().writeLine(originComment(spec.place));
  writer.write('function syntax(): SuperblankSyntax').block(() => {
    writer.write('return ').inlineBlock(() => {
      writer.writeLine(`reserved: /${characterClass(spec.reserved)}/g,`);
      writer.writeLine(`largeBlock: ${spec.largeBlock},`);
      writer.writeLine(`spellings: ${mapCode(spellings(spec))},`);
      writeScanner(
        writer.write('scanner: new Scanner<SuperblankAction>('),
        spec,
        actions,
        textRules(spec),
      );
      writer.write('),');
    });
    writer.write(';');
  });
  writer.blankLine();
}

/** A module that exports `format`. */
export function emitSuperblankFormat(spec: SuperblankSpec): string {
  return writeModule((writer) => {
    writer.writeLine(importRuntime('format/superblank-format', ['superblankFormat']));
    writeSuperblankSyntax(writer, spec);
    writer.writeLine('export const format = superblankFormat(syntax);');
  });
}
