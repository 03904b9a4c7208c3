import { LABEL_PREFIX } from './import.js';
import {
  BUILT_IN_LABELS,
  unknownWordLabels,
  type HiddenMarkovModel,
  type LabelPatterns,
  type Tagset,
} from './model.js';

/** The reference numbers these after the labels. */
const CONSTANTS = ['kMOT', 'kDOLLAR', 'kBARRA', 'kMAS', 'kIGNORAR', 'kBEGIN', 'kUNKNOWN'];

/** The counterpart of `ByteReader`. */
class ByteWriter {
  readonly bytes: number[] = [];
  private readonly scratch = new DataView(new ArrayBuffer(8));

  readonly multibyte = (value: number): void => {
    let extra = 0;
    while (value >>> (8 * extra) > 0x3f) extra++;
    this.bytes.push((extra << 6) | (value >>> (8 * extra)));
    while (extra-- > 0) this.bytes.push((value >>> (8 * extra)) & 0xff);
  };

  readonly float64 = (value: number): void => {
    this.scratch.setFloat64(0, value);
    for (let index = 0; index < 8; index++) this.bytes.push(this.scratch.getUint8(index));
  };

  readonly string = (text: string): void => {
    this.list([...text], (character) => this.multibyte(character.codePointAt(0) ?? 0));
  };

  list<Item>(items: readonly Item[], writeItem: (item: Item, index: number) => void): void {
    this.multibyte(items.length);
    items.forEach(writeItem);
  }

  /** Ascending numbers, each as its distance from the one before. */
  ascending(values: readonly number[]): void {
    this.list(values, (value, index) =>
      this.multibyte(index === 0 ? value : value - values[index - 1]),
    );
  }

  numberedNames(names: readonly string[], first: number): void {
    this.list(names, (name, index) => {
      this.string(name);
      this.multibyte(first + index);
    });
  }
}

function writeRules(writer: ByteWriter, tagset: Tagset): void {
  const { labels } = tagset;
  const keys = labels.map((name) => LABEL_PREFIX + name);
  const shown = labels.map((name, label) => (label < BUILT_IN_LABELS.length ? keys[label] : name));
  writer.ascending(unknownWordLabels(tagset));
  writer.list(tagset.forbidden, (pair) => pair.forEach(writer.multibyte));
  writer.list([...shown, ...CONSTANTS], writer.string);
  writer.numberedNames(keys, 0);
  writer.list(tagset.enforced, ({ after, allowed }) => {
    writer.multibyte(after);
    writer.list(allowed, writer.multibyte);
  });
  writer.list(tagset.preferences, writer.string);
  writer.numberedNames(CONSTANTS, labels.length);
}

/** The transducer has no header, a form that every version of lttoolbox reads. */
function writePatterns(writer: ByteWriter, { tags, acceptor, finalLabels }: LabelPatterns): void {
  const { initial, stateCount, firstTransition, labels: symbols, targets } = acceptor;
  const bias = tags.length;
  const finals = [...finalLabels].sort(([first], [second]) => first - second);
  writer.list(tags, (tag) => writer.string(tag.slice(1, -1)));
  writer.list([[bias, bias]], (emptyPair) => emptyPair.forEach(writer.multibyte));
  writer.list(['tagger'], writer.string);
  writer.multibyte(initial);
  writer.ascending(finals.map(([state]) => state));
  writer.multibyte(stateCount);
  for (let state = 0; state < stateCount; state++) {
    const [start, end] = firstTransition.subarray(state, state + 2);
    writer.multibyte(end - start);
    for (let arc = start; arc < end; arc++) {
      writer.multibyte(symbols[arc] - (arc === start ? 0 : symbols[arc - 1]) + bias);
      writer.multibyte((targets[arc] - state + stateCount) % stateCount);
    }
  }
  writer.list(finals, (final) => final.forEach(writer.multibyte));
}

/** The bytes of a `.prob` file. */
export function exportHmm({
  tagset,
  classes,
  transitions,
  emissions,
}: HiddenMarkovModel): Uint8Array {
  const writer = new ByteWriter();
  writeRules(writer, tagset);
  writer.list(classes, (labels) => writer.list(labels, writer.multibyte));
  writer.multibyte(tagset.labels.length);
  writer.multibyte(classes.length);
  transitions.forEach(writer.float64);
  const entries = emissions.flatMap((byLabel, index) =>
    [...byLabel].map(([label, probability]) => ({ label, index, probability })),
  );
  writer.list(entries, ({ label, index, probability }) => {
    writer.multibyte(label);
    writer.multibyte(index);
    writer.float64(probability);
  });
  writePatterns(writer, tagset.patterns);
  if (tagset.discards.length > 0) writer.list(tagset.discards, writer.string);
  return Uint8Array.from(writer.bytes);
}
