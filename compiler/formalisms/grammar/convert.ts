import type { BuildContext } from '../../core/context.js';
import type { Flags } from '../../core/flags.js';
import type { CompiledStage, StageCompiler } from '../../core/program.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { follows } from '../../core/versions.js';
import { emitGrammar } from './emit.js';
import { emptyGrammar } from './model.js';
import type { GrammarOptions } from './options.js';

/** A converter is a grammar without rules. */
function compileConverter(
  flags: Flags,
  name: GrammarOptions['format']['name'],
  converter: GrammarOptions['converter'],
  context: BuildContext,
): CompiledStage {
  const grammar = emptyGrammar('');
  grammar.firstPartIsMain = flags.has('ltr');
  grammar.usesDependencies = flags.has('parse-dep');
  const options = {
    ordered: flags.has('ordered'),
    unicodeTags: flags.has('unicode-tags'),
    readsDeleted: flags.has('deleted'),
    noBreak: flags.has('no-break'),
  };
  const stage = emitGrammar(grammar, {
    format: { name, options } as GrammarOptions['format'],
    converter,
    settings: {
      mappingPrefix: flags.value('prefix')?.charAt(0),
      isCg15: follows(context, 'cg-rule-effects'),
    },
    habits: {},
    isEnabled: () => true,
  });
  return { role: 'converter', ...stage };
}

export const compileCgConv: StageCompiler = ({ flags }, context) => {
  const writesUnits = flags.has('out-apertium');
  if (flags.has('in-apertium')) {
    return compileConverter(
      flags,
      'apertium',
      writesUnits ? undefined : 'ApertiumToVertical',
      context,
    );
  }
  if (!writesUnits && !flags.has('in-cg')) {
    throw new UsageError('cg-conv does not guess the format of its input: name it with -a or -c');
  }
  return compileConverter(
    flags,
    'vertical',
    writesUnits ? 'VerticalToApertium' : undefined,
    context,
  );
};

export const compileMweSplit: StageCompiler = ({ flags }, context) =>
  compileConverter(flags, 'vertical', 'MultiwordSplitter', context);
