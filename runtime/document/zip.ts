import { TranslationError } from '../errors.js';

const MEGABYTE = 2 ** 20;
export const USUAL_UNPACK_LIMIT = 256 * MEGABYTE;

const DIRECTORY_ENTRY = 0x02014b50;
const CHECKSUM_OFFSET = 16;
/** The earliest time that a zip file can hold: the same document gives the same bytes. */
const NO_TIME = '1980-01-02T00:00:00';

interface EntryInfo {
  readonly name: string;
  readonly size: number;
  readonly originalSize: number;
  readonly compression: number;
}

/** What is used of fflate. Generated code hands it in, so that only office formats carry it. */
export interface ZipLibrary {
  unzipSync(
    bytes: Uint8Array,
    options: { filter(entry: EntryInfo): boolean },
  ): Record<string, Uint8Array>;
  zipSync(
    entries: Record<string, [Uint8Array, { level: 0 | 6 }]>,
    options: { mtime: string },
  ): Uint8Array;
}

export interface Entry {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly isStored: boolean;
}

function damaged(cause: string): TranslationError {
  return new TranslationError(
    `This file is damaged, or is not of the kind that its name says: ${cause}. Open it in the program that made it, and save it again.`,
  );
}

function createChecksum(): (bytes: Uint8Array) => number {
  const table = Int32Array.from({ length: 256 }, (_, remainder) => {
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  return (bytes) => {
    let sum = -1;
    for (let index = 0; index < bytes.length; index++)
      sum = table[(sum ^ bytes[index]) & 0xff] ^ (sum >>> 8);
    return ~sum;
  };
}

/** fflate does not check CRCs, so each entry's is looked for among those in the directory. */
function verify(archive: Uint8Array, entries: readonly Entry[]): void {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const recorded = new Set<number>();
  for (let offset = archive.length - CHECKSUM_OFFSET - 4; offset >= 0; offset--) {
    if (view.getUint32(offset, true) === DIRECTORY_ENTRY)
      recorded.add(view.getInt32(offset + CHECKSUM_OFFSET, true));
  }
  const checksum = createChecksum();
  const faulty = entries.find(({ bytes }) => !recorded.has(checksum(bytes)));
  if (faulty !== undefined) throw damaged(`the checksum of ${faulty.name} is wrong`);
}

function unzip(
  zip: ZipLibrary,
  archive: Uint8Array,
  filter: (entry: EntryInfo) => boolean,
): Record<string, Uint8Array> {
  try {
    return zip.unzipSync(archive, { filter });
  } catch (cause) {
    if (cause instanceof TranslationError) throw cause;
    throw damaged((cause as Error).message);
  }
}

/** Reads only the directory. */
export function listEntries(zip: ZipLibrary, archive: Uint8Array): EntryInfo[] {
  const entries: EntryInfo[] = [];
  unzip(zip, archive, (entry) => {
    if (entries.push(entry) > archive.length / CHECKSUM_OFFSET)
      throw damaged('its directory is too long');
    return false;
  });
  return entries;
}

/** No entry gets more room than the directory gives it, so the limit is checked beforehand. */
export function unpack(zip: ZipLibrary, archive: Uint8Array, limit: number): Entry[] {
  const listed = listEntries(zip, archive);
  if (
    listed.reduce((sum, { size, originalSize }) => sum + Math.max(size, originalSize), 0) > limit
  ) {
    const megabytes = Number((limit / MEGABYTE).toPrecision(4));
    throw new TranslationError(
      `The archive unpacks to more than the limit of ${megabytes} MB. Split the document, or raise the limit.`,
    );
  }
  const contents = unzip(zip, archive, () => true);
  const entries = listed.map(({ name, compression }) => ({
    name,
    bytes: contents[name],
    isStored: compression === 0,
  }));
  verify(archive, entries);
  return entries;
}

/** Keeps the order of the entries, and which are stored: OpenDocument's `mimetype` depends on both. */
export function pack(zip: ZipLibrary, entries: readonly Entry[]): Uint8Array {
  const files = entries.map(
    ({ name, bytes, isStored }): [string, [Uint8Array, { level: 0 | 6 }]] => [
      name,
      [bytes, { level: isStored ? 0 : 6 }],
    ],
  );
  return zip.zipSync(Object.fromEntries(files), { mtime: NO_TIME });
}
