import { basename } from 'node:path';
import { loadDictionary } from '../dictionary/load.js';
import type { Program } from '../project/program.js';
import { filesOf } from '../project/resource.js';
import { checkSeparable } from './check.js';
import { emitSeparable } from './emit.js';

/** An `.lsx` file is a dictionary in a dialect of its own, so the dictionary's folder reads it. */
export const lsxProc: Program = {
  flags: {
    'dictionary-case': { short: 'w' },
    repeat: { short: 'r' },
    'null-flush': { short: 'z' },
  },
  files: [1, 1],
  compile({ flags, inputs: [input] }, context) {
    const [{ path }] = filesOf(input);
    const rules = loadDictionary(input, context);
    checkSeparable(rules, path, context);
    return emitSeparable(rules, {
      file: basename(path),
      copiesCase: !flags.has('dictionary-case'),
      repeats: flags.has('repeat'),
    });
  },
};
