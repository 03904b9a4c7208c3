// The commands of a recipe that Pairsmith follows by itself.

import { posix } from 'node:path';
import type { MakeCommand } from '../../../core/make-command.js';
import type { Registry } from '../../../core/registry.js';
import type { PrefixRule } from '../../../core/resource.js';
import type { ProjectCommand } from './call.js';
import type { KnownFile } from './known-files.js';
import { awk, transform, uniq } from './stylesheets.js';
import { concatenate, copy, echo, grep, gzip, link, printf, sed } from './text.js';

export interface Tool {
  readonly run: ProjectCommand;
  /** True where the result only stands for the file, so that its bytes need the real tool. */
  readonly imitates: boolean;
}

function withFlags(command: ProjectCommand, ...flags: string[]): ProjectCommand {
  return (call) => command({ ...call, args: [...flags, ...call.args] });
}

const EXACT = new Map<string, ProjectCommand>([
  ['cp', copy],
  ['mv', copy],
  ['ln', link],
  ['cat', concatenate],
  ['echo', echo],
  ['printf', printf],
  ['grep', grep],
  ['egrep', withFlags(grep, '-E')],
  ['fgrep', withFlags(grep, '-F')],
  ['sed', sed],
  ['uniq', uniq],
  ['gzip', gzip],
  ['gunzip', withFlags(gzip, '-d')],
  ['zcat', withFlags(gzip, '-cd')],
  ['gzcat', withFlags(gzip, '-cd')],
  ['xsltproc', transform],
  ['awk', awk],
  ['gawk', awk],
  ['mawk', awk],
]);

/** `TOOL NAME IN`, which spells out a mark that lists many names. Pairsmith reads such lists. */
function splitMarks(step: KnownFile): MakeCommand {
  return ({ args: [name, input, output], read, write }) =>
    write(output, { ...read(input), lastStep: `${step} ${name}` });
}

function addPrefixes(prefixes: PrefixRule): MakeCommand {
  return ({ args: [input, output], read, write }) => write(output, { ...read(input), prefixes });
}

const filterDictionary: MakeCommand = ({ args: [name, side, input], read, write }) =>
  write(undefined, { ...read(input), variant: { name, direction: side === 'left' ? 'rl' : 'lr' } });

const filterRules: MakeCommand = ({ args: [name, input], read, write }) =>
  write(undefined, { ...read(input), variant: { name } });

const keepDefaults: MakeCommand = ({ args: [input, output], read, write }) =>
  write(output, { ...read(input), defaultsOnly: true });

/** Apertium's own filters. */
const IMITATED = new Map<string, MakeCommand>([
  ['apertium-genvdix', splitMarks('split v')],
  ['apertium-genvldix', splitMarks('split v')],
  ['apertium-genvrdix', splitMarks('split v')],
  ['apertium-filter-dix', filterDictionary],
  ['apertium-filter-rules', filterRules],
  ['apertium-translate-to-default-equivalent', keepDefaults],
]);

const SCRIPTS: Partial<Record<KnownFile, MakeCommand>> = {
  'split v': splitMarks('split v'),
  'split alt': splitMarks('split alt'),
  prefixes: addPrefixes('plain'),
  'prefixes, doubling r': addPrefixes('doubling r'),
  'prefixes, bilingual': addPrefixes('bilingual'),
  'prefixes, before 2024': addPrefixes('plain, lax'),
  'prefixes, doubling r, before 2024': addPrefixes('doubling r, lax'),
  'prefixes, bilingual, before 2024': addPrefixes('bilingual, lax'),
};

/** A relative path leads to a program of the pair, whatever its name. */
export function programName(word: string): string {
  return /^\/(?!@)/.test(word) ? posix.basename(word) : word;
}

export function findTool(program: string, registry: Registry): Tool | undefined {
  const exact = EXACT.get(program);
  const run = exact ?? registry.makeCommands.get(program) ?? IMITATED.get(program);
  return run && { run, imitates: exact === undefined };
}

export function toolForScript(known: KnownFile | undefined): Tool | undefined {
  const run = known && SCRIPTS[known];
  return run && { run, imitates: true };
}

/** Commands that make no data: validators, housekeeping, and the optional Java compiler. */
const HARMLESS =
  /^(apertium-validate-.*|apertium-lint|apertium-preprocess-transfer-bytecode-j|rmdir|chmod|set|ls|date|sleep|sync)$/;

export function isHarmless(program: string, args: readonly string[]): boolean {
  const writes = args.some((word) => /^(-o|--?output)$/.test(word));
  return HARMLESS.test(program) || (program === 'xmllint' && !writes);
}
