import type { Program } from '../project/program.js';
import { filesOf } from '../project/resource.js';
import { emitAnaphora } from './emit.js';
import { readAnaphoraRules } from './read.js';

export const apertiumAnaphora: Program = {
  flags: { 'null-flush': { short: 'z' } },
  files: [1, 1],
  compile({ inputs }, context) {
    const root = context.readXml(filesOf(inputs[0])[0]);
    const rules = readAnaphoraRules(root, context);
    context.stopOnErrors();
    return emitAnaphora(rules, root.source.name);
  },
};
