/**
 * AT&T text as arrays, for the way from `hfst-fst2txt` to `lt-comp` within one build. After a
 * header of 32-bit words come the graph's four arrays, and then the tails as JSON.
 */
import type { Graph } from '../../../automata/graph.js';

export interface Listing {
  /** By label: what follows the two states on its lines. */
  readonly tails: readonly string[];
  readonly graph: Graph;
}

const MAGIC = 0x54_54_41_ff;
const HEADER_WORDS = 3;
const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;

export function packListing({ tails, graph }: Listing): Uint8Array {
  const { firstArc, labels, targets, values } = graph;
  const parts = [
    Int32Array.of(MAGIC, values.length, labels.length),
    firstArc,
    values,
    labels,
    targets,
  ];
  const wordCount = parts.reduce((sum, part) => sum + part.length, 0);
  const json = new TextEncoder().encode(JSON.stringify(tails));
  const bytes = new Uint8Array(wordCount * WORD_BYTES + json.length);
  const words = new Int32Array(bytes.buffer, 0, wordCount);
  parts.reduce((start, part) => (words.set(part, start), start + part.length), 0);
  bytes.set(json, words.byteLength);
  return bytes;
}

export function isListingFile(bytes: Uint8Array): boolean {
  return bytes.length > WORD_BYTES && wordsOf(bytes.subarray(0, WORD_BYTES))[0] === MAGIC;
}

export function unpackListing(bytes: Uint8Array): Listing {
  const words = wordsOf(bytes);
  const [, stateCount, arcCount] = words;
  let end = HEADER_WORDS;
  const [firstArc, values, labels, targets] = [stateCount + 1, stateCount, arcCount, arcCount].map(
    (length) => words.subarray(end, (end += length)),
  );
  const tails = JSON.parse(new TextDecoder().decode(bytes.subarray(end * WORD_BYTES))) as string[];
  return { tails, graph: { firstArc, labels, targets, values } };
}

/** Bytes that come from the cache may lie anywhere in their buffer. */
function wordsOf(bytes: Uint8Array): Int32Array {
  const { buffer, byteOffset } =
    bytes.byteOffset % WORD_BYTES === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(buffer, byteOffset, Math.floor(bytes.length / WORD_BYTES));
}
