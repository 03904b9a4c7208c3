import type { StageCompiler } from '../../../core/program.js';
import { filesOf } from '../../../core/resource.js';
import { UsageError } from '../../../core/source/diagnostic.js';
import { compileRules } from '../compile.js';
import { settingsOf } from '../settings.js';
import { readMorphTrans } from './read.js';

/** With no dictionary, it reads what `lt-proc -b` wrote. */
export const compileMorphTrans: StageCompiler = (request, context) => {
  const [source, ...dictionaries] = request.inputs;
  if (dictionaries.length > 0 && request.flags.has('from-bilingual')) {
    throw new UsageError('with -b, give no bilingual dictionary');
  }
  const [{ path }] = filesOf(source);
  const rules = readMorphTrans(context.readSource(path), (each) => context.report(each));
  const target = dictionaries.length === 0 ? 'stream' : 'dictionary';
  return compileRules(rules, settingsOf(request, target, context), context, dictionaries);
};
