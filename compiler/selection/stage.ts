import type { Program } from '../project/program.js';
import { filesOf } from '../project/resource.js';
import { looksLikeXml } from '../source/decode.js';
import { emitSelection } from './emit.js';
import { importSelectionRules } from './import.js';
import { readSelectionRules } from './read.js';

export const lrxProc: Program = {
  // -m is the only behaviour that the reference has left.
  flags: { 'max-ent': { short: 'm' }, trace: { short: 't' }, 'null-flush': { short: 'z' } },
  files: [1, 1],
  compile({ flags, inputs }, context) {
    const [file] = filesOf(inputs[0]);
    const bytes = context.readBytes(file.path);
    const rules = looksLikeXml(bytes)
      ? readSelectionRules(context.readXml(file), context)
      : importSelectionRules(bytes, file.path);
    context.stopOnErrors();
    return emitSelection(rules, file.path, flags.has('trace'));
  },
};
