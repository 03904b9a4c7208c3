/** Compiled `.hfst` files: a row of transducers, each behind a header that names its format. */
import { DfaWriter } from '../../../automata/dfa.js';
import { EMPTY, type Fst, Labels } from '../../../automata/fst/fst.js';
import { REJECT } from '../../../automata/nfa.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { malformedTransducer } from '../diagnostics.js';
import { Cursor, symbolName } from './cursor.js';
import { readOptimised } from './optimised.js';

export const OPENFST_MAGIC = 2125659606;

export function looksLikeHfst(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 5)) === 'HFST\0';
}

export function readHfst(bytes: Uint8Array, path: string): Fst[] {
  const cursor = new Cursor(bytes);
  const fsts: Fst[] = [];
  try {
    do fsts.push(readOne(cursor));
    while (cursor.offset < bytes.length);
  } catch (fault) {
    if (!(fault instanceof RangeError)) throw fault;
    const cause = fault.message.startsWith('it') ? fault.message : 'it is cut short or damaged';
    throw new CompileError(malformedTransducer(path, cause));
  }
  return fsts;
}

function readOne(cursor: Cursor): Fst {
  if (!looksLikeHfst(cursor.take(5))) throw new RangeError('it does not begin with "HFST"');
  const length = cursor.uint16();
  const fields = cursor
    .text(length + 1)
    .split('\0')
    .slice(1);
  const type = fields[fields.indexOf('type') + 1];
  if (type === 'HFST_OL' || type === 'HFST_OLW') return readOptimised(cursor, type === 'HFST_OLW');
  if (type === 'TROPICAL_OPENFST') return readOpenFst(cursor);
  throw new RangeError(`its format is ${type}; convert it with "hfst-fst2fst -t"`);
}

function readOpenFst(cursor: Cursor): Fst {
  const text = (): string => cursor.text(cursor.uint32());
  if (cursor.uint32() !== OPENFST_MAGIC || text() !== 'vector') throw new RangeError();
  text();
  cursor.uint32();
  const flags = cursor.uint32();
  cursor.take(8);
  const [start, stateCount] = [cursor.int64(), cursor.int64(), cursor.int64()];
  const labels = new Labels();
  const symbols = new Map<number, number>();
  for (let tables = (flags & 1) + ((flags >> 1) & 1); tables > 0; tables--) {
    cursor.uint32();
    text();
    cursor.int64();
    for (let count = cursor.int64(); count > 0; count--) {
      const symbol = labels.symbol(symbolName(text()));
      symbols.set(cursor.int64(), symbol);
    }
  }
  const symbol = (): number => symbols.get(cursor.uint32()) ?? EMPTY;
  const output = new DfaWriter();
  // Graphs start in state 0, so another start state is reached by an empty arc.
  const shift = start === 0 ? 0 : 1;
  if (start >= stateCount) throw new RangeError();
  if (start > 0) output.addArc(0, start + 1);
  if (shift > 0) output.closeState(REJECT);
  for (let state = 0; state < stateCount; state++) {
    const weight = cursor.float();
    for (let count = cursor.int64(); count > 0; count--) {
      const label = labels.label(symbol(), symbol(), cursor.float());
      const target = cursor.uint32();
      if (target >= stateCount) throw new RangeError();
      output.addArc(label, target + shift);
    }
    output.closeState(weight === Infinity ? REJECT : labels.label(EMPTY, EMPTY, weight));
  }
  return { labels, graph: output.finish() };
}
