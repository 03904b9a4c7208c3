import { originComment, quote } from '../../core/codegen/quote.js';
import { importRuntime } from '../../core/codegen/writer.js';
import { characterClass } from '../shared/regex/char-set.js';
import { indent, scannerLines, type ScannerRule } from './emit-scanner.js';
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

/** A module's imports, and its function `syntax`, which returns the compiled spec. */
export function superblankSyntaxLines(spec: SuperblankSpec): string[] {
  const actions = { text: `{ kind: 'text' }`, ofRule: formatAction, insideBlock: () => FORMAT };
  const fields = [
    `reserved: /${characterClass(spec.reserved)}/g,`,
    `largeBlock: ${spec.largeBlock},`,
    `spellings: ${mapCode(spellings(spec))},`,
    'scanner: new Scanner<SuperblankAction>([',
    ...indent(scannerLines(spec, actions, textRules(spec))),
    ']),',
  ];
  return [
    importRuntime('format/lexer', ['Scanner']),
    importRuntime('format/superblanks', ['type SuperblankAction', 'type SuperblankSyntax']),
    '',
    originComment(spec.place),
    'function syntax(): SuperblankSyntax {',
    ...indent(['return {', ...indent(fields), '};']),
    '}',
    '',
  ];
}

/** A module that exports `format`. */
export function emitSuperblankFormat(spec: SuperblankSpec): string {
  return [
    importRuntime('format/superblank-format', ['superblankFormat']),
    ...superblankSyntaxLines(spec),
    'export const format = superblankFormat(syntax);',
    '',
  ].join('\n');
}
