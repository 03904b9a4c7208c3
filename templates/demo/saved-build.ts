import {
  BUILD_RECORD,
  type BuildRecord,
  type RecordedFile,
} from '../../runtime/worker/build-record.js';

/** A build's record, and the content of each of its files. */
export interface Build {
  readonly record: BuildRecord;
  readonly contents: readonly Blob[];
}

export function addressOf(folder: string, { name, hash }: RecordedFile): string {
  return `${folder}${name}?v=${hash.slice(0, 16)}`;
}

async function hashOf(content: Blob): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await content.arrayBuffer()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/**
 * The offline copy of one artefact. Files are added under addresses that name their content, and
 * the record, which is written last and in one step, decides which of them count.
 */
export class SavedBuild {
  private constructor(
    private readonly folder: string,
    private readonly cache: Cache,
  ) {}

  /** Undefined where the browser keeps nothing, as without HTTPS. */
  static async open(folder: string): Promise<SavedBuild | undefined> {
    try {
      return new SavedBuild(folder, await caches.open(`pairsmith build ${folder}`));
    } catch {
      return undefined;
    }
  }

  async read(): Promise<Build | undefined> {
    const stored = await this.cache.match(this.folder + BUILD_RECORD);
    const record = (await stored?.json()) as BuildRecord | undefined;
    const contents = await Promise.all(record?.files.map((file) => this.contentOf(file)) ?? []);
    return record && contents.every((each) => each !== undefined)
      ? { record, contents }
      : undefined;
  }

  async contentOf(file: RecordedFile): Promise<Blob | undefined> {
    return (await this.cache.match(addressOf(this.folder, file)))?.blob();
  }

  /** Whether the visitor can translate documents offline with this build. */
  async hasFormats({ formats }: BuildRecord): Promise<boolean> {
    return formats === undefined || (await this.contentOf(formats)) !== undefined;
  }

  /** Returns false if `content` is not that file, as when a host is half-way through an update. */
  async add(file: RecordedFile, content: Blob): Promise<boolean> {
    if ((await hashOf(content)) !== file.hash) return false;
    const type = file.name.endsWith('.mjs') ? 'text/javascript' : 'application/octet-stream';
    const response = new Response(content, { headers: { 'Content-Type': type } });
    // With a full disk, the page still works while it is open.
    await this.cache.put(addressOf(this.folder, file), response).catch(() => undefined);
    return true;
  }

  /** Makes `record` the saved build, if all of its files are here. */
  async commit(record: BuildRecord): Promise<void> {
    const place = this.folder + BUILD_RECORD;
    const wanted = record.files.map((file) => addressOf(this.folder, file));
    const present = (await this.cache.keys()).map(({ url }) => url);
    if (!wanted.every((address) => present.includes(address))) return;
    await this.cache.put(place, new Response(JSON.stringify(record)));
    const kept = [place, ...wanted, record.formats && addressOf(this.folder, record.formats)];
    for (const address of present) if (!kept.includes(address)) await this.cache.delete(address);
  }
}
