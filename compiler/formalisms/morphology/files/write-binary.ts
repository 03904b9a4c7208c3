import type { Fst } from '../../../automata/fst/fst.js';
import { REJECT } from '../../../automata/nfa.js';
import { OPENFST_MAGIC } from './binary.js';

const SYMBOL_TABLE_MAGIC = 2125658996;
const HEADER = 'version\x003.3\0type\0TROPICAL_OPENFST\0name\0\0';
const VERSION = 2;
const HAS_INPUT_SYMBOLS = 1;
/** OpenFst's bits for "expanded" and "mutable". */
const PROPERTIES = 3;

/** A transducer as an `.hfst` file in the default format. */
export function writeHfst({ labels, graph }: Fst): Uint8Array {
  const { firstArc, targets, values } = graph;
  const encoder = new TextEncoder();
  const names = labels.symbols.map((name) => encoder.encode(name || '@_EPSILON_SYMBOL_@'));
  const tableSize = names.reduce((sum, name) => sum + name.length + 12, 0);
  const bytes = new Uint8Array(256 + tableSize + 12 * values.length + 16 * targets.length);
  const view = new DataView(bytes.buffer);
  let offset = encoder.encodeInto(
    `HFST\0${String.fromCharCode(HEADER.length)}\0\0${HEADER}`,
    bytes,
  ).written;
  const int = (value: number): void => view.setInt32((offset += 4) - 4, value, true);
  const float = (value: number): void => view.setFloat32((offset += 4) - 4, value, true);
  const long = (value: number): void => void (int(value), int(0));
  const text = (content: Uint8Array): void => {
    int(content.length);
    bytes.set(content, (offset += content.length) - content.length);
  };
  int(OPENFST_MAGIC);
  for (const name of ['vector', 'standard']) text(encoder.encode(name));
  [VERSION, HAS_INPUT_SYMBOLS].forEach(int);
  [PROPERTIES, 0, values.length, targets.length].forEach(long);
  [SYMBOL_TABLE_MAGIC, 0].forEach(int);
  [names.length, names.length].forEach(long);
  names.forEach((name, symbol) => void (text(name), long(symbol)));
  for (let state = 0; state < values.length; state++) {
    float(values[state] === REJECT ? Infinity : labels.weights[values[state]]);
    long(firstArc[state + 1] - firstArc[state]);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const label = graph.labels[arc];
      int(labels.inputs[label]);
      int(labels.outputs[label]);
      float(labels.weights[label]);
      int(targets[arc]);
    }
  }
  return bytes.subarray(0, offset);
}
