import { writeJUnit, type TestSuite } from '../tools/test/junit.js';
import { writeAtomically } from '../core/host/atomic-write.js';
import type { BuildOptions } from '../build/options.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';
import { FAULT_IN_DATA } from './explain.js';
import { cachedOptions, withCacheFlags } from './source-options.js';

const FLAGS = {
  corpus: { type: 'string', array: true, requiresArg: true, describe: 'Run only this corpus' },
  update: { type: 'boolean', describe: "Accept today's outputs as the expected ones" },
  vocabulary: {
    type: 'boolean',
    conflicts: ['update', 'corpus'],
    describe: 'Translate every form of the source dictionary instead',
  },
  all: { type: 'boolean', implies: 'vocabulary', describe: 'List every form that fails' },
  junit: { type: 'string', requiresArg: true, describe: 'Also write a JUnit report to this file' },
} as const;

export interface TestOptions extends BuildOptions {
  readonly corpora?: readonly string[];
  readonly update: boolean;
  readonly all: boolean;
}

export interface TestOutcome {
  readonly passed: boolean;
  readonly suites: readonly TestSuite[];
}

export const testCommand: Command = (parser) =>
  parser.command(
    'test [dir]',
    "Run a pair's regression corpora, or its whole vocabulary",
    (command) => withCacheFlags(command).options(FLAGS).hide('installed'),
    async (flags) => {
      if (flags.installed) throw new UsageError("test needs a pair's sources, not --installed");
      const run = flags.vocabulary
        ? (await import('./test-vocabulary.js')).testVocabulary
        : (await import('./test-regression.js')).testRegression;
      const { corpus: corpora, update = false, all = false } = flags;
      const { passed, suites } = await run({ ...cachedOptions(flags), corpora, update, all });
      if (flags.junit !== undefined) writeAtomically(flags.junit, writeJUnit(suites));
      if (!passed) process.exitCode = FAULT_IN_DATA;
    },
  );
