import type { Transducer } from '../automata/transducer.js';
import type { BuildContext } from '../build/context.js';
import { OpeningChecker } from './check/openings.js';
import { Assembler } from './compile/assembler.js';
import { canPatch, findPatch, type Compilation } from './compile/patch.js';
import { planDictionary, type CompileOptions } from './compile/plan.js';
import { appendWordEnds } from './compile/word-ends.js';
import type { CompiledDictionary } from './compiled.js';
import type { Dictionary } from './model.js';

/** What one compilation leaves for the next one, of the same file with the same options. */
export interface CompileHistory {
  last?: Compilation;
}

/** Does what `lt-comp` does: the same pairs in the same order, and the same minimal automata. */
export function compileDictionary(
  dictionary: Dictionary,
  options: CompileOptions,
  context: Pick<BuildContext, 'report' | 'stopOnErrors'>,
  history: CompileHistory = {},
): CompiledDictionary {
  const plan = planDictionary(dictionary, options, (diagnostic) => context.report(diagnostic));
  context.stopOnErrors();

  const { alphabet } = plan.aligner;
  const assembler = new Assembler(plan.aligner);
  const openings = new OpeningChecker(assembler, options.direction);
  const previous = history.last && canPatch(history.last, plan) ? history.last : undefined;
  const transducers = new Map<string, Transducer>();
  for (const [name, section] of plan.sections) {
    const patch = previous && findPatch(previous, plan, name);
    const paths = patch?.paths ?? section.paths;
    for (const path of paths) {
      const fault = openings.check(path);
      if (fault !== undefined) context.report(fault);
    }
    const transducer = assembler.assembleSection({ ...section, paths }, patch?.base);
    transducers.set(name, dictionary.separable ? appendWordEnds(transducer, alphabet) : transducer);
  }
  context.stopOnErrors();

  history.last = { plan, transducers };
  const sections = [...transducers].map(([name, transducer]) => ({ name, transducer }));
  return { letters: dictionary.letters, alphabet, sections };
}
