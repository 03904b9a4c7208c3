import type { Fst } from '../../../automata/fst/fst.js';
import { type Memory, resume } from '../../../automata/fst/memory.js';
import { minimalOver } from '../../../automata/fst/minimal-over.js';
import type { RegexScope } from '../regex/compile.js';
import { Linker } from './linker.js';
import { type Lexc, rootOf } from './model.js';
import { Speller } from './speller.js';

type FileReader = RegexScope['readFile'];

/** What a regular expression reads from another file may change while its own text does not. */
const NAMES_FILE = /@[a-z]*"/;

/** With a `memory`, it works only on the entries that are not the very objects that it has seen. */
export function compileLexc(lexc: Lexc, readFile: FileReader, memory?: Memory): Fst {
  const { text } = lexc.source;
  if (memory && NAMES_FILE.test(text)) memory.clear();
  const [first] = lexc.lexicons.values();
  const outline = [text.slice(0, first.offset), ...lexc.lexicons.keys()];
  const begin = (): Speller => new Speller(lexc, readFile, false);
  return resume(memory, 'spelling', outline, begin, (speller) => {
    const lexicons = speller.spell(lexc);
    const labels = speller.labelsInUse();
    const words = resume(
      memory,
      'linking',
      [speller, ...labels.symbols.toSorted()],
      () => new Linker(speller, labels.symbols),
      (linker) => linker.link(lexicons, rootOf(lexc).name),
    );
    return minimalOver(words, labels, memory);
  });
}

/** Not minimal, and each entry first writes where it stands. */
export function compileLexcWithTrail(lexc: Lexc, readFile: FileReader): Fst {
  const speller = new Speller(lexc, readFile, true);
  const lexicons = speller.spell(lexc);
  return new Linker(speller, speller.labels.symbols).link(lexicons, rootOf(lexc).name);
}
