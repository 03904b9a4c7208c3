/** AT&T text, as `hfst-txt2fst` reads it and `hfst-fst2txt` writes it. */
import { EMPTY, type Fst, Labels } from '../../../automata/fst/fst.js';
import { graphOf } from '../../../automata/graph.js';
import { Nfa, REJECT } from '../../../automata/nfa.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import type { Listing } from '../../shared/hfst/listing-file.js';
import { malformedTransducer } from '../diagnostics.js';

/** One transducer for each part of the text between lines of `--`. */
export function readAttText(source: SourceFile, epsilon = '@0@'): Fst[] {
  const nameOf = (field: string): string =>
    [epsilon, '@0@', '@_EPSILON_SYMBOL_@'].includes(field)
      ? ''
      : field.replaceAll('@_SPACE_@', ' ').replaceAll('@_TAB_@', '\t').replaceAll('@_COLON_@', ':');
  let offset = 0;
  return source.text.split(/(?<=^--\n)/m).map((part) => {
    const labels = new Labels();
    const nfa = new Nfa();
    const states = new Map([[0, 0]]);
    const stateOf = (number: number): number =>
      states.get(number) ?? states.set(number, nfa.addState()).size - 1;
    for (const { 0: line, index } of part.matchAll(/^(?!--$).*\S.*/gm)) {
      const fields = line.split(/[ \t]+/).filter(Boolean);
      const isFinal = fields.length <= 2;
      const [from, to] = [fields[0], isFinal ? '0' : fields[1]].map(Number);
      const weight = Number(fields.at(isFinal ? 1 : 4) ?? 0);
      if (fields.length === 3 || Number.isNaN(from + to + weight)) {
        const cause =
          'a line needs a final state, or two states and two symbols, and may add a weight';
        throw new CompileError(malformedTransducer(source.at(offset + index), cause));
      }
      if (isFinal) nfa.accept(stateOf(from), labels.label(EMPTY, EMPTY, weight));
      else
        nfa.addArc(
          stateOf(from),
          labels.named(nameOf(fields[2]), nameOf(fields[3]), weight),
          stateOf(to),
        );
    }
    offset += part.length;
    return { labels, graph: graphOf(nfa) };
  });
}

const TAB = 9;
const DIGIT_ZERO = 0x30;
/** Two states and the tab between them. */
const LONGEST_HEAD = 21;

export function listingOf({ labels, graph }: Fst): Listing {
  const { symbols, inputs, outputs, weights } = labels;
  const fields = symbols.map(
    (name) => name.replaceAll(' ', '@_SPACE_@').replaceAll('\t', '@_TAB_@') || '@0@',
  );
  const tails = weights.map(
    (weight, label) => `${fields[inputs[label]]}\t${fields[outputs[label]]}\t${weight.toFixed(6)}`,
  );
  return { tails, graph };
}

export function writeAttText(fst: Fst): Uint8Array {
  const { graph, tails: texts } = listingOf(fst);
  const { firstArc, targets, values } = graph;
  const encoder = new TextEncoder();
  const finalTails = texts.map((text) => encoder.encode(`${text.slice(text.lastIndexOf('\t'))}\n`));
  const tails = texts.map((text) => encoder.encode(`\t${text}\n`));
  const longest = tails.reduce((most, tail) => Math.max(most, tail.length), 0);
  const bytes = new Uint8Array((LONGEST_HEAD + longest) * (targets.length + values.length));
  let length = 0;
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      length = putNumber(bytes, length, state);
      bytes[length] = TAB;
      length = put(bytes, putNumber(bytes, length + 1, targets[arc]), tails[graph.labels[arc]]);
    }
    if (values[state] === REJECT) continue;
    length = put(bytes, putNumber(bytes, length, state), finalTails[values[state]]);
  }
  return bytes.subarray(0, length);
}

function put(bytes: Uint8Array, start: number, piece: Uint8Array): number {
  for (let index = 0; index < piece.length; index++) bytes[start + index] = piece[index];
  return start + piece.length;
}

function putNumber(bytes: Uint8Array, start: number, number: number): number {
  let end = start + 1;
  for (let power = 10; power <= number; power *= 10) end++;
  for (let place = end - 1, rest = number; place >= start; place--, rest = (rest / 10) | 0) {
    bytes[place] = DIGIT_ZERO + (rest % 10);
  }
  return end;
}
