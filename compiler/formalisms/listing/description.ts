import { NULL_FLUSH, parseFlags, type FlagTable } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import { made, type MakeCommand } from '../../core/make-command.js';

const PRINT_FLAGS: FlagTable = { hfst: { short: 'H' } };

const print: MakeCommand = (call) => {
  const { flags, files } = parseFlags('lt-print', call.args, PRINT_FLAGS);
  call.write(files[1], made('lt-print', [call.read(files[0])], { hfst: flags.has('hfst') }));
};

/** The programs that list what a compiled dictionary holds. */
export const listing: Formalism = {
  name: 'listing',
  programs: {
    'lt-paradigm': {
      flags: {
        ...NULL_FLUSH,
        analyser: { short: 'a' },
        exclude: { short: 'e', value: 'text' },
        sort: { short: 's' },
      },
      files: [1, 1],
      stepName: 'paradigm',
      load: async () => (await import('./stage.js')).compileParadigmLister,
    },
    'lt-print': {
      flags: { ...NULL_FLUSH, ...PRINT_FLAGS },
      files: [1, 1],
      stepName: 'print',
      load: async () => (await import('./stage.js')).compilePrinter,
    },
  },
  makeCommands: { 'lt-print': print },
  makers: { 'lt-print': async () => (await import('./stage.js')).makeAttText },
};
