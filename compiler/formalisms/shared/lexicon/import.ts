import { ByteReader } from '../../../core/binary/byte-reader.js';
import { readAlphabet, readFileHeader, readTransducer } from './lttoolbox-file.js';
import type { CompiledDictionary, CompiledSection } from './compiled.js';

/** Reads a file that `lt-comp`, `lt-trim` or `lsx-comp` wrote. */
export function importDictionary(bytes: Uint8Array, file: string): CompiledDictionary {
  const reader = new ByteReader(bytes, file);
  if (reader.accept('HFST')) reader.failTooNew('it is an HFST transducer');
  readFileHeader(reader);
  const letters = reader.string();
  const alphabet = readAlphabet(reader);
  const sections: CompiledSection[] = [];
  for (let left = reader.count('sections'); left > 0; left--) {
    const name = reader.string();
    sections.push({ name, transducer: readTransducer(reader, { limit: alphabet.pairCount }) });
  }
  reader.expectEnd();
  return { letters, alphabet, sections };
}
