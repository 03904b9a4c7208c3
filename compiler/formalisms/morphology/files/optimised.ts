/**
 * HFST's optimised look-up format. A state is a place in one of two tables. In the index table, the
 * slot `state + 1 + symbol` points to the state's arcs on that symbol, if it holds that symbol. In
 * the arc table, a state is a row that says whether it is final, followed by its arcs.
 */
import { DfaWriter } from '../../../automata/dfa.js';
import { EMPTY, type Fst, isFlag, Labels } from '../../../automata/fst/fst.js';
import { REJECT } from '../../../automata/nfa.js';
import { type Cursor, symbolName } from './cursor.js';

const NO_SYMBOL = 0xffff;
const NO_TARGET = 0xffffffff;
const ARC_TABLE = 0x80000000;
const INDEX_WIDTH = 6;
/** Two counts that are not needed, and nine properties. */
const REST_OF_HEADER = 44;

export function readOptimised(cursor: Cursor, isWeighted: boolean): Fst {
  const { view } = cursor;
  const [inputCount, symbolCount] = [cursor.uint16(), cursor.uint16()];
  const [indexCount, arcCount] = [cursor.uint32(), cursor.uint32()];
  cursor.take(REST_OF_HEADER);
  const labels = new Labels();
  const names = Array.from({ length: symbolCount }, () => symbolName(cursor.terminated()));
  const symbols = names.map((name) => labels.symbol(name));
  // Flags are filed under the empty symbol.
  const keys = names.map((name, symbol) => (isFlag(name) ? 0 : symbol));
  const arcWidth = isWeighted ? 12 : 8;
  const indexStart = cursor.offset;
  const arcStart = indexStart + indexCount * INDEX_WIDTH;
  cursor.take(indexCount * INDEX_WIDTH + arcCount * arcWidth);

  const output = new DfaWriter();
  const numbers = new Map([[0, 0]]);
  const weightAt = (offset: number): number => (isWeighted ? view.getFloat32(offset, true) : 0);
  const addArcs = (first: number, key?: number): void => {
    for (let row = first; row < arcCount; row++) {
      const offset = arcStart + row * arcWidth;
      const input = view.getUint16(offset, true);
      if (input === NO_SYMBOL || (key !== undefined && keys[input] !== key)) return;
      const written = view.getUint16(offset + 2, true);
      if (input >= symbolCount || written >= symbolCount) throw new RangeError();
      const target = view.getUint32(offset + 4, true);
      const number = numbers.get(target) ?? numbers.set(target, numbers.size).size - 1;
      output.addArc(labels.label(symbols[input], symbols[written], weightAt(offset + 8)), number);
    }
  };
  for (const state of numbers.keys()) {
    let weight: number | undefined;
    if (state >= ARC_TABLE) {
      const offset = arcStart + (state - ARC_TABLE) * arcWidth;
      addArcs(state - ARC_TABLE + 1);
      if (view.getUint32(offset + 4, true) === 1) weight = weightAt(offset + 8);
    } else {
      const offset = indexStart + state * INDEX_WIDTH;
      for (let symbol = 0; symbol < inputCount && state + 1 + symbol < indexCount; symbol++) {
        const slot = offset + (symbol + 1) * INDEX_WIDTH;
        if (view.getUint16(slot, true) !== symbol) continue;
        addArcs(view.getUint32(slot + 2, true) - ARC_TABLE, symbol);
      }
      const isFinal =
        view.getUint16(offset, true) === NO_SYMBOL &&
        view.getUint32(offset + 2, true) !== NO_TARGET;
      if (isFinal) weight = weightAt(offset + 2);
    }
    output.closeState(weight === undefined ? REJECT : labels.label(EMPTY, EMPTY, weight));
  }
  return { labels, graph: output.finish() };
}
