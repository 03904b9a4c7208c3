import { BUILD_RECORD, type BuildRecord } from '../../runtime/worker/build-record.js';
import { needsFormats, type Description, type Remote } from '../../runtime/worker/protocol.js';
import { connect, type Connection } from './connect.js';
import { deadline, HOST_PATIENCE } from './deadline.js';
import { download } from './download.js';
import { addressOf, SavedBuild, type Build } from './saved-build.js';

const FROM_DISK =
  'Browsers run this page only from a web server. "pairsmith serve" on its folder is one.';
const NOT_LOADED =
  'The language files could not be loaded. Check your connection, and reload the page.';
const NO_FORMATS = 'The first file needs a connection. Check yours, and choose the file again.';
const UPDATED = 'The site has been updated. Reload the page, and choose the file again.';

/** Without a saved copy, there is nothing better to do than to wait. */
const LONG_PATIENCE = 60_000;

export interface Loaded extends Connection {
  readonly kind: string;
  readonly description: Description;
  /** The site could not give the newest build. */
  readonly isSavedCopy: boolean;
}

export type OnProgress = (fraction: number) => void;

/** Resolves once the service worker gives the saved library to the page's worker. */
async function takeControl(): Promise<void> {
  const { serviceWorker } = navigator;
  const changed = new Promise((done) => serviceWorker.addEventListener('controllerchange', done));
  const registered = serviceWorker.register('offline.js');
  if (serviceWorker.controller !== null) return void registered.catch(() => undefined);
  await registered;
  (await serviceWorker.ready).active?.postMessage('claim');
  await changed;
}

/** Where a browser has no service workers or refuses them, the page works while it stays open. */
const isControlled = Promise.race([takeControl(), deadline(HOST_PATIENCE)]).catch(() => undefined);

async function fetchBuild(
  folder: string,
  store: SavedBuild | undefined,
  hasCopy: boolean,
  onProgress: OnProgress,
): Promise<Build> {
  const patience = hasCopy ? HOST_PATIENCE : LONG_PATIENCE;
  const listed = await download(folder + BUILD_RECORD, { cache: 'no-store', patience });
  const record = JSON.parse(await listed.text()) as BuildRecord;
  const total = record.files.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const onBytes = (count: number): void => onProgress((done += count) / total);
  // The browser's own cache may hold a wrong file from a failed attempt.
  const options = { cache: store ? 'reload' : 'default', patience: 2 * patience, onBytes } as const;
  const contents = record.files.map(async (file) => {
    const saved = await store?.contentOf(file);
    if (saved !== undefined) onBytes(file.size);
    const content = saved ?? (await download(addressOf(folder, file), options));
    const isWrong = saved === undefined && (await store?.add(file, content)) === false;
    // Some hosts rewrite scripts. A first visit tries what it got, and the tables check themselves.
    if (isWrong && hasCopy) throw new Error(`${file.name} comes from another build.`);
    return content;
  });
  return { record, contents: await Promise.all(contents) };
}

/** Puts the document formats where the worker finds them: in the saved build, or the browser's cache. */
async function fetchFormats(
  folder: string,
  store: SavedBuild | undefined,
  record: BuildRecord,
): Promise<void> {
  if (record.formats === undefined || (await store?.hasFormats(record))) return;
  const options = { cache: store ? 'reload' : 'default', patience: LONG_PATIENCE } as const;
  const content = await download(addressOf(folder, record.formats), options).catch((cause) => {
    throw new Error(NO_FORMATS, { cause });
  });
  const isWrong = (await store?.add(record.formats, content)) === false;
  // A host that gave the library as it was built does not rewrite scripts.
  if (isWrong && (await store?.contentOf(record.files[0]))) throw new Error(UPDATED);
}

async function start(
  folder: string,
  store: SavedBuild | undefined,
  { record, contents }: Build,
  isSavedCopy: boolean,
): Promise<Loaded> {
  const { kind, files, formats } = record;
  const tables = await contents.at(1)?.arrayBuffer();
  await isControlled;
  const connection = connect({
    library: addressOf(folder, files[0]),
    formats: formats && addressOf(folder, formats),
    tables,
  });
  const call: Remote = async (method, ...args) => {
    if (needsFormats({ method, args })) await fetchFormats(folder, store, record);
    return connection.call(method, ...args);
  };
  try {
    return { ...connection, call, kind, isSavedCopy, description: await call('describe') };
  } catch (cause) {
    connection.close();
    throw cause;
  }
}

/** Starts the newest build in `folder`, or else the saved one, which goes only once another works. */
export async function load(folder: string, onProgress: OnProgress): Promise<Loaded> {
  if (location.protocol === 'file:') throw new Error(FROM_DISK);
  const store = await SavedBuild.open(folder);
  const saved = await store?.read().catch(() => undefined);
  try {
    const build = await fetchBuild(folder, store, saved !== undefined, onProgress);
    const loaded = await start(folder, store, build, false);
    const hadFormats = saved !== undefined && (await store?.hasFormats(saved.record));
    await store?.commit(build.record).catch(() => undefined);
    // An update does not take the documents away from a visitor who had them offline.
    if (hadFormats) fetchFormats(folder, store, build.record).catch(() => undefined);
    return loaded;
  } catch (cause) {
    if (saved !== undefined) return start(folder, store, saved, true);
    console.warn(cause);
    throw new Error(NOT_LOADED, { cause });
  }
}
