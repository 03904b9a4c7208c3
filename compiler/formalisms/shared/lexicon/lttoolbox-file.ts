/** The records that lttoolbox's compiled files, and those of the tools built on it, have in common. */
import { Alphabet } from '../../../automata/alphabet.js';
import { TransducerBuilder, type Transducer } from '../../../automata/transducer.js';
import type { ByteReader } from '../../../core/binary/byte-reader.js';

const WEIGHTS_FEATURE = 1n;
const BYTES_PER_TRANSITION = 2;

/** Skips the `LTTB` header, which files from before lttoolbox 3.5 lack. */
export function readFileHeader(reader: ByteReader): void {
  if (reader.accept('LTTB') && reader.uint64() !== 0n) {
    reader.failTooNew('it uses features newer than lttoolbox 3.8');
  }
}

export function readAlphabet(reader: ByteReader): Alphabet {
  const tags = Array.from({ length: reader.count('tags') }, () => `<${reader.string()}>`);
  const readSymbol = (): number => reader.checkCodePoint(reader.multibyte() - tags.length);
  const inputs: number[] = [];
  const outputs: number[] = [];
  for (let left = reader.count('symbol pairs', 2); left > 0; left--) {
    inputs.push(readSymbol());
    outputs.push(readSymbol());
  }
  return new Alphabet(tags, inputs, outputs);
}

export interface LabelCoding {
  /** Labels must be below this: the alphabet's `pairCount`, when labels are symbol pairs. */
  readonly limit?: number;
  /** Added to every label step on writing (lttoolbox's `decalage`), where labels are bare symbols. */
  readonly bias?: number;
}

/** Reads one transducer, keeping its state numbers and the order of its transitions. */
export function readTransducer(reader: ByteReader, labels: LabelCoding = {}): Transducer {
  const { limit = Infinity, bias = 0 } = labels;
  const weighted = readTransducerHeader(reader);
  const initial = reader.multibyte();
  const finals = readFinals(reader, weighted);
  const stateCount = reader.count('states');
  if (initial >= stateCount) reader.fail(`its initial state ${initial} does not exist`);

  const builder = new TransducerBuilder(stateCount);
  for (const [state, weight] of finals) {
    if (state >= stateCount) reader.fail(`its final state ${state} does not exist`);
    builder.setFinal(state, weight);
  }
  for (let state = 0; state < stateCount; state++) {
    let label = 0;
    for (let left = reader.count('transitions', BYTES_PER_TRANSITION); left > 0; left--) {
      label += reader.multibyte() - bias;
      if (label >= limit) reader.fail(`symbol pair ${label} is not in its alphabet`);
      const target = (state + reader.multibyte()) % stateCount;
      builder.addTransition(state, label, target, weighted ? reader.double() : 0);
    }
  }
  return builder.build(initial);
}

/** Says whether the transducer carries weights. */
function readTransducerHeader(reader: ByteReader): boolean {
  if (!reader.accept('LTTD')) return false;
  const features = reader.uint64();
  if (features > WEIGHTS_FEATURE) {
    reader.failTooNew('a transducer uses features newer than lttoolbox 3.8');
  }
  return features === WEIGHTS_FEATURE;
}

function readFinals(reader: ByteReader, weighted: boolean): Map<number, number> {
  const finals = new Map<number, number>();
  let state = 0;
  for (let left = reader.count('final states'); left > 0; left--) {
    state += reader.multibyte();
    finals.set(state, weighted ? reader.double() : 0);
  }
  return finals;
}
