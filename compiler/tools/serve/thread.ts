// A thread of `pairsmith serve`. It is built into a file of its own, `dist/server-thread.js`.

import { on } from 'node:events';
import { getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { refusalFor } from '../shared/refusal.js';
import { Artefact, type Notes } from './artefact.js';
import { Catalogue, type Listing } from './catalogue.js';
import type { Answer, Order, Question, Reply, ThreadSettings } from './messages.js';
import { readParameters, type Parameters } from './parameters.js';
import { refuse, ROUTES } from './routes.js';

/** A longer reply is encoded here and handed over, and not copied. */
const LONGEST_COPIED = 10_000;

/** A third of a normal thread's share. With less, a busy machine would time documents out. */
const YIELDING_NICENESS = 5;

const { yields, chains, terminology } = workerData as ThreadSettings;
const port = parentPort as MessagePort;
const notes: Notes = { modes: new Set(), faults: [] };
let catalogue = new Catalogue<Artefact>([]);

function relist(listings: readonly Listing[]): void {
  const known = new Map(catalogue.all.map((artefact) => [artefact.listing.folder, artefact]));
  const artefacts = listings.map((listing) =>
    Object.assign(
      known.get(listing.folder) ?? new Artefact(listing, notes, terminology.get(listing.mode)),
      { listing },
    ),
  );
  catalogue = new Catalogue(artefacts);
}

function unload(modes: readonly string[]): void {
  for (const artefact of catalogue.all) if (modes.includes(artefact.mode)) artefact.unload();
  // An idle thread would not collect its garbage for a long time.
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

async function answer(question: Question): Promise<Answer> {
  const { path, acceptLanguage } = question;
  let parameters: Parameters | undefined;
  let reply: Reply;
  notes.modes.clear();
  try {
    parameters = await readParameters(question);
    reply = await ROUTES[path]({ parameters, catalogue, acceptLanguage, chains });
  } catch (cause) {
    const refusal = refusalFor(cause as Error, (fault) => notes.faults.push(fault));
    reply = refuse(path, refusal, parameters);
  }
  const characters = (parameters?.text('q') ?? parameters?.text('text'))?.length ?? 0;
  return { ...reply, modes: [...notes.modes], characters, faults: notes.faults.splice(0) };
}

function send(answered: Answer): void {
  const { body } = answered;
  if (body.length <= LONGEST_COPIED) return port.postMessage(answered);
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : new Uint8Array(body);
  port.postMessage({ ...answered, body: bytes }, [bytes.buffer]);
}

// V8's cache would keep a copy of an artefact's code for each time that it is loaded.
setFlagsFromString('--no-compilation-cache');

// Only on Linux does a priority belong to one thread.
if (yields && process.platform === 'linux') {
  setPriority(Math.max(getPriority(), YIELDING_NICENESS));
}

// One order at a time, even while an artefact loads: the pool knows answers by their order.
for await (const [order] of on(port, 'message') as AsyncIterable<[Order]>) {
  if ('question' in order) send(await answer(order.question));
  else if ('listings' in order) relist(order.listings);
  else unload(order.unload);
}
