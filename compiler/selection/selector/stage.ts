import type { Program } from '../../project/program.js';
import { filesOf } from '../../project/resource.js';
import { emitSelector } from './emit.js';
import { readSelector } from './model.js';

/** Our own program. It stands where `lrx-proc` does, or after it. */
export const pairsmithSelector: Program = {
  flags: { 'null-flush': { short: 'z' } },
  files: [1, 1],
  compile({ inputs }, context) {
    const source = context.readSource(filesOf(inputs[0])[0].path);
    return emitSelector(readSelector(source), source.name);
  },
};
