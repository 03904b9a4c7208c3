/** Reads what `apertium-preprocess-transfer` made. The rules themselves are not in that file. */
import { ByteReader } from '../../core/binary/byte-reader.js';
import { readAlphabet, readTransducer } from '../shared/lexicon/lttoolbox-file.js';
import type { TransferRules } from './model.js';

const ALTERNATIVES = /^\((.*)\)$/s;

/**
 * Before Apertium 3.8, an attribute was compiled to a list of alternatives in the order of the
 * source, so a short value could hide a longer one. The reference still follows such a file.
 */
export function withCompiledAttributes(
  rules: TransferRules,
  bytes: Uint8Array,
  path: string,
): TransferRules {
  const reader = new ByteReader(bytes, path);
  skipMatcher(reader);
  const isOldStyle = reader.string() !== '';
  const attributes = new Map(rules.attributes);
  for (let left = reader.count('attributes'); left > 0; left--) {
    const name = reader.string();
    reader.bytes(reader.multibyte());
    const alternatives = ALTERNATIVES.exec(reader.string())?.[1];
    const attribute = attributes.get(name);
    if (!isOldStyle || attribute === undefined || alternatives === undefined) continue;
    const values = alternatives.split('|').map((value) => value.replace(/\\(.)/gs, '$1'));
    attributes.set(name, { ...attribute, values });
  }
  return { ...rules, attributes };
}

function skipMatcher(reader: ByteReader): void {
  readTransducer(reader, { bias: readAlphabet(reader).tags.length });
  for (let left = 2 * reader.count('final states', 2); left > 0; left--) reader.multibyte();
}
