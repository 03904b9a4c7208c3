import type { Transducer } from '../../automata/transducer.js';
import type { BuildContext } from '../../core/context.js';
import type { CompiledDictionary } from '../shared/lexicon/compiled.js';
import { endsWithJoin } from './diagnostics.js';

const JOIN = 0x2b;

/** Older files end their units with `<j/>`, which the reference now compiles to a plain `+`. */
export function checkSeparable(
  { alphabet, sections }: CompiledDictionary,
  path: string,
  context: BuildContext,
): void {
  const hasFinalJoin = ({ labels, targets, finals }: Transducer): boolean =>
    labels.some((label, arc) => alphabet.inputs[label] === JOIN && finals[targets[arc]] === 1);
  if (sections.some(({ transducer }) => hasFinalJoin(transducer)))
    context.report(endsWithJoin(path));
}
