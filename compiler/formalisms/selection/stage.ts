import type { StageCompiler } from '../../core/program.js';
import { filesOf } from '../../core/resource.js';
import { looksLikeXml } from '../../core/source/decode.js';
import { follows } from '../../core/versions.js';
import { emitSelection } from './emit.js';
import { importSelectionRules } from './import.js';
import { readSelectionRules } from './read.js';

export const compileSelection: StageCompiler = ({ flags, inputs }, context) => {
  const [file] = filesOf(inputs[0]);
  const bytes = context.readBytes(file.path);
  const rules = looksLikeXml(bytes)
    ? readSelectionRules(context.readXml(file), context)
    : importSelectionRules(bytes, file.path);
  context.stopOnErrors();
  const counts = follows(context, 'matchChosenByActions')
    ? 'the first by its actions'
    : 'the longest';
  return emitSelection(rules, file.path, { logs: flags.has('trace'), counts });
};
