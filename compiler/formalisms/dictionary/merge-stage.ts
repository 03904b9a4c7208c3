import { writeStageModule } from '../../core/codegen/stage-module.js';
import type { StageCompiler } from '../../core/program.js';

export const compileMerge: StageCompiler = ({ flags }) => {
  const [role, className] = flags.has('unmerge') ? ['unmerge', 'Unmerger'] : ['merge', 'Merger'];
  return {
    role,
    code: writeStageModule({ imports: { 'dictionary/merge': [className] }, className }),
  };
};
