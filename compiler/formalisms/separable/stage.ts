import { fileName } from '../../core/file-names.js';
import { loadDictionary } from '../shared/lexicon/load.js';
import type { StageCompiler } from '../../core/program.js';
import { filesOf } from '../../core/resource.js';
import { follows } from '../../core/versions.js';
import { checkSeparable } from './check.js';
import { emitSeparable } from './emit.js';

/** An `.lsx` file is a dictionary in a dialect of its own, so the dictionary's folder reads it. */
export const compileSeparable: StageCompiler = ({ flags, inputs: [input] }, context) => {
  const [{ path }] = filesOf(input);
  const rules = loadDictionary(input, context);
  checkSeparable(rules, path, context);
  return emitSeparable(rules, {
    file: fileName(path),
    copiesCase: !flags.has('dictionary-case'),
    repeats: flags.has('repeat'),
    // 3.8 has no `-p`.
    keepsBonds: follows(context, 'separable-keeps-bonds') || flags.has('postgen'),
    layout: flags.has('postgen') ? 'SURFACE_LAST' : 'WHOLE_UNITS',
  });
};
