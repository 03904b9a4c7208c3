import {
  aligned,
  checksum,
  HEADER_BYTES,
  HeaderWord,
  TABLES_MAGIC,
  TABLES_VERSION,
  type TableDirectory,
} from '../../runtime/table-file.js';
import { TABLE_TYPES, type Table } from '../../runtime/tables.js';

export type StageTables = Readonly<Record<string, Table>>;

/** The bytes of `tables.bin`. */
export function packTables(stages: readonly StageTables[], codeId: number): Uint8Array {
  const placed: [Table, number][] = [];
  let size = 0;
  const directory: TableDirectory = stages.map((tables) =>
    Object.entries(tables).map(([name, table]) => {
      const offset = size;
      placed.push([table, offset]);
      size = aligned(size + table.byteLength);
      return [name, TABLE_TYPES.findIndex((type) => table instanceof type), offset, table.length];
    }),
  );
  const json = new TextEncoder().encode(JSON.stringify(directory));
  const start = aligned(HEADER_BYTES + json.length);

  const bytes = new Uint8Array(start + size);
  bytes.set(json, HEADER_BYTES);
  for (const [table, offset] of placed) {
    bytes.set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength), start + offset);
  }
  const words = new Int32Array(bytes.buffer);
  words[HeaderWord.Magic] = TABLES_MAGIC;
  words[HeaderWord.Version] = TABLES_VERSION;
  words[HeaderWord.ByteLength] = bytes.length;
  words[HeaderWord.CodeId] = codeId;
  words[HeaderWord.DirectoryLength] = json.length;
  words[HeaderWord.Checksum] = checksum(words);
  return bytes;
}
