import type { BuildContext } from '../build/context.js';
import type { CompiledDictionary } from '../dictionary/compiled.js';
import { noUnitEnd } from './diagnostics.js';

/** Older files end their units with `<j/>`, which the reference now compiles to a plain `+`. */
export function checkSeparable(
  { alphabet, sections }: CompiledDictionary,
  path: string,
  context: BuildContext,
): void {
  const read = alphabet.inputs.map((symbol) => alphabet.text(symbol));
  const uses = (wanted: (symbol: string) => boolean): boolean =>
    sections.some(({ transducer }) => transducer.labels.some((label) => wanted(read[label])));
  if (uses((symbol) => symbol === '+') && !uses((symbol) => symbol.startsWith('<$'))) {
    context.report(noUnitEnd(path));
  }
}
