import type { StageCompiler } from '../../core/program.js';
import { filesOf } from '../../core/resource.js';
import { emitAnaphora } from './emit.js';
import { readAnaphoraRules } from './read.js';

export const compileAnaphora: StageCompiler = ({ inputs }, context) => {
  const root = context.readXml(filesOf(inputs[0])[0]);
  const rules = readAnaphoraRules(root, context);
  context.stopOnErrors();
  return emitAnaphora(rules, root.source.name);
};
