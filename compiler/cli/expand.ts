import { pipeline } from 'node:stream/promises';
import { writeAtomically } from '../core/host/atomic-write.js';
import type { ExpandOptions } from '../formalisms/shared/lexicon/expand.js';
import type { Command } from './commands.js';
import { withContext } from './with-context.js';

const PIECE_LENGTH = 1 << 16;

async function expand(
  path: string,
  out: string | undefined,
  options: ExpandOptions,
): Promise<void> {
  const { loadDictionarySource } = await import('../formalisms/shared/lexicon/load.js');
  const { expandDictionary, formatForm } = await import('../formalisms/shared/lexicon/expand.js');
  const dictionary = await withContext((context) => loadDictionarySource(path, context));
  function* pieces(): Generator<Buffer> {
    let piece = '';
    for (const form of expandDictionary(dictionary, options)) {
      piece += `${formatForm(form)}\n`;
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
          describe: 'A .dix or .metadix',
        })
        .positional('output', { type: 'string', describe: 'Write here, not to standard output' })
        .options({
          var: { ...NAMES, alias: 'v', describe: 'Select entries by v' },
          alt: { ...NAMES, alias: 'a', describe: 'Select entries by alt' },
          'var-left': { ...NAMES, alias: 'l', describe: 'Select entries by vl' },
          'var-right': { ...NAMES, alias: 'r', describe: 'Select entries by vr' },
          variant: { ...NAMES, describe: 'Select entries by all four' },
          'keep-boundaries': { type: 'boolean', alias: 'm', describe: 'Write <m/> as >' },
        }),
    (args) => {
      const selected = (names: readonly string[]): string[] => [...names, ...args.variant];
      const variants = {
        v: selected(args.var),
        alt: selected(args.alt),
        vl: selected(args.varLeft),
        vr: selected(args.varRight),
      };
      const out = args.output === '-' ? undefined : args.output;
      return expand(args.dictionary, out, { variants, keepBoundaries: args.keepBoundaries });
    },
  );
