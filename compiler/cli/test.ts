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
  coverage: {
    type: 'string',
    requiresArg: true,
    conflicts: ['update', 'corpus', 'vocabulary', 'junit'],
    describe: 'List the words of this text that fail, and the rules that it never fires',
  },
  lcov: {
    type: 'string',
    requiresArg: true,
    implies: 'coverage',
    describe: 'Also write LCOV to this file',
  },
  all: { type: 'boolean', describe: 'With --vocabulary or --coverage, shorten no list' },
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
      const { corpus: corpora, update = false, all = false, coverage, lcov } = flags;
      const options = { ...cachedOptions(flags), corpora, update, all };
      if (coverage !== undefined) {
        if (Array.isArray(coverage) || Array.isArray(lcov))
          throw new UsageError('--coverage and --lcov take one file each');
        return (await import('./test-coverage.js')).testCoverage(options, coverage, lcov);
      }
      if (all && !flags.vocabulary) throw new UsageError('--all needs --vocabulary or --coverage');
      const run = flags.vocabulary
        ? (await import('./test-vocabulary.js')).testVocabulary
        : (await import('./test-regression.js')).testRegression;
      const { passed, suites } = await run(options);
      if (flags.junit !== undefined) writeAtomically(flags.junit, writeJUnit(suites));
      if (!passed) process.exitCode = FAULT_IN_DATA;
    },
  );
