import type { StageCompiler } from '../../../core/program.js';
import { filesOf } from '../../../core/resource.js';
import { emitSelector } from './emit.js';
import { readSelector } from './model.js';

/** Our own program. It stands where `lrx-proc` does, or after it. */
export const compileSelector: StageCompiler = ({ inputs }, context) => {
  const source = context.readSource(filesOf(inputs[0])[0].path);
  return emitSelector(readSelector(source), source.name);
};
