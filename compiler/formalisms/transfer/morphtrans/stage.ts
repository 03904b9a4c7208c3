import type { StageCompiler } from '../../../core/program.js';
import { filesOf } from '../../../core/resource.js';
import { UsageError } from '../../../core/source/diagnostic.js';
import { compileRules, compileWithDictionary } from '../compile.js';
import { readMorphTrans } from './read.js';

/** With no dictionary, it reads what `lt-proc -b` wrote. */
export const compileMorphTrans: StageCompiler = (
  { flags, inputs: [source, dictionary] },
  context,
) => {
  if (dictionary !== undefined && flags.has('from-bilingual')) {
    throw new UsageError('with -b, give no bilingual dictionary');
  }
  const [{ path }] = filesOf(source);
  const rules = readMorphTrans(context.readSource(path), (each) => context.report(each));
  if (dictionary === undefined) return compileRules(rules, 'stream', context);
  return compileWithDictionary(rules, dictionary, flags.has('case-sensitive'), context);
};
