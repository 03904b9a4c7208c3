import { pipeline } from 'node:stream/promises';
import { writeAtomically } from '../core/host/atomic-write.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { ExpandOptions } from '../formalisms/shared/lexicon/expand.js';
import type { Command } from './commands.js';
import { withContext } from './with-context.js';

const PIECE_LENGTH = 1 << 16;

async function dictionaryLines(path: string, options: ExpandOptions): Promise<Iterable<string>> {
  const { loadDictionarySource } = await import('../formalisms/shared/lexicon/load.js');
  const { expandDictionary, formatForm } = await import('../formalisms/shared/lexicon/expand.js');
  const dictionary = await withContext((context) => loadDictionarySource(path, context));
  return (function* (): Generator<string> {
    for (const form of expandDictionary(dictionary, options)) yield formatForm(form);
  })();
}

async function morphologyLines(
  path: string,
  rules: readonly string[],
  rounds: number,
): Promise<Iterable<string>> {
  const { expandMorphology } = await import('../formalisms/morphology/expand.js');
  return withContext((context) => expandMorphology(path, rules, rounds, context));
}

async function write(lines: Iterable<string>, out: string | undefined): Promise<void> {
  function* pieces(): Generator<Buffer> {
    let piece = '';
    for (const line of lines) {
      piece += `${line}\n`;
      if (piece.length < PIECE_LENGTH) continue;
      yield Buffer.from(piece);
      piece = '';
    }
    yield Buffer.from(piece);
  }
  if (out) writeAtomically(out, Buffer.concat([...pieces()]));
  else await pipeline(pieces, process.stdout);
}

const NAMES = { type: 'string', array: true, requiresArg: true, default: [] as string[] } as const;

export const expandCommand: Command = (parser) =>
  parser.command(
    'expand <dictionary> [output]',
    'List the forms of a dictionary, as lt-expand does',
    (command) =>
      command
        .positional('dictionary', {
          type: 'string',
          demandOption: true,
          describe: 'A .dix, .metadix, .lexc or .lexd',
        })
        .positional('output', { type: 'string', describe: 'Write here, not to standard output' })
        .options({
          var: { ...NAMES, alias: 'v', describe: 'Select entries by v' },
          alt: { ...NAMES, alias: 'a', describe: 'Select entries by alt' },
          'var-left': { ...NAMES, alias: 'l', describe: 'Select entries by vl' },
          'var-right': { ...NAMES, alias: 'r', describe: 'Select entries by vr' },
          variant: { ...NAMES, describe: 'Select entries by all four' },
          rules: {
            ...NAMES,
            nargs: 1,
            describe: 'Apply these two-level rules to a .lexc or .lexd',
          },
          cycles: { type: 'number', default: 0, describe: 'How often a path may go round a loop' },
          'keep-boundaries': { type: 'boolean', alias: 'm', describe: 'Write <m/> as >' },
        }),
    async (args) => {
      const selected = (names: readonly string[]): string[] => [...names, ...args.variant];
      const variants = {
        v: selected(args.var),
        alt: selected(args.alt),
        vl: selected(args.varLeft),
        vr: selected(args.varRight),
      };
      const out = args.output === '-' ? undefined : args.output;
      const { dictionary, keepBoundaries, rules, cycles } = args;
      const isMorphology = /\.lex[cd]$/.test(dictionary);
      if (!Number.isInteger(cycles) || cycles < 0)
        throw new UsageError('--cycles needs a number from 0 on');
      if (rules.length > 0 && !isMorphology)
        throw new UsageError('--rules needs a .lexc or .lexd file');
      const lines = isMorphology
        ? morphologyLines(dictionary, rules, cycles)
        : dictionaryLines(dictionary, { variants, keepBoundaries });
      return write(await lines, out);
    },
  );
