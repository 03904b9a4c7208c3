import type { Program } from '../project/program.js';
import { filesOf } from '../project/resource.js';
import { UsageError } from '../source/diagnostic.js';
import { compileRules, compileWithDictionary } from '../transfer/compile.js';
import { readMorphTrans } from './read.js';

/** With no dictionary, it reads what `lt-proc -b` wrote. */
export const morphTrans: Program = {
  flags: {
    'null-flush': { short: 'z' },
    'from-bilingual': { short: 'b' },
    'case-sensitive': { short: 'c' },
  },
  files: [1, 2],
  compile({ flags, inputs: [source, dictionary] }, context) {
    if (dictionary !== undefined && flags.has('from-bilingual')) {
      throw new UsageError('with -b, give no bilingual dictionary');
    }
    const [{ path }] = filesOf(source);
    const rules = readMorphTrans(context.readSource(path), (each) => context.report(each));
    if (dictionary === undefined) return compileRules(rules, 'stream', context);
    return compileWithDictionary(rules, dictionary, flags.has('case-sensitive'), context);
  },
};
