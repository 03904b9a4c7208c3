import type { CheckOptions } from '../tools/check/check.js';
import { isError } from '../core/source/diagnostic.js';
import { CHECK_FORMATS, type CheckFormat } from './check-formats.js';
import type { Command } from './commands.js';
import { FAULT_IN_DATA } from './explain.js';
import { Progress } from './progress.js';
import { SOURCE_FLAGS } from './source-options.js';

const FLAGS = {
  mode: { ...SOURCE_FLAGS.mode, describe: 'Check only this mode' },
  variant: SOURCE_FLAGS.variant,
  apertium: SOURCE_FLAGS.apertium,
  'run-scripts': SOURCE_FLAGS['run-scripts'],
  format: {
    choices: Object.keys(CHECK_FORMATS) as CheckFormat[],
    default: 'text' as CheckFormat,
    coerce: (given: CheckFormat | CheckFormat[]): CheckFormat => [given].flat().reverse()[0],
    describe: 'How to print the findings',
  },
  'deny-warnings': { type: 'boolean', default: false, describe: 'Fail on a warning too' },
  silence: { type: 'string', array: true, requiresArg: true, describe: 'Leave out this warning' },
  all: { type: 'boolean', default: false, describe: 'Show every warning of a kind that repeats' },
} as const;

interface Reporting {
  readonly format: CheckFormat;
  readonly denyWarnings: boolean;
  readonly all: boolean;
}

async function check(options: CheckOptions, reporting: Reporting): Promise<void> {
  const { checkPair } = await import('../tools/check/check.js');
  const progress = new Progress();
  const checking = checkPair({ ...options, onProgress: progress.update });
  const { diagnostics, uncheckedModes } = await checking.finally(() => progress.clear());
  CHECK_FORMATS[reporting.format](diagnostics, reporting.all);
  if (uncheckedModes.length > 0) {
    console.error(`not checked, and --mode tells why: ${uncheckedModes.join(', ')}`);
  }
  const errors = diagnostics.filter(isError).length;
  console.error(`${errors} error(s), ${diagnostics.length - errors} warning(s)`);
  if ((reporting.denyWarnings ? diagnostics.length : errors) > 0) process.exitCode = FAULT_IN_DATA;
}

export const checkCommand: Command = (parser) =>
  parser.command(
    'check [dir]',
    "Report the faults and likely mistakes in a pair's sources",
    (command) =>
      command.positional('dir', { type: 'string', describe: "A pair's folder" }).options(FLAGS),
    (flags) => {
      const silence = flags.silence?.flatMap((codes) => codes.split(','));
      const { dir, mode, variant, apertium, runScripts } = flags;
      return check({ dir, modes: mode, variants: variant, apertium, runScripts, silence }, flags);
    },
  );
