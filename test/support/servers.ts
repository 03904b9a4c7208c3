import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { nodeHost } from '../../compiler/core/host/node-host.js';
import { installedModeFile } from '../../compiler/project/installed.js';
import { ENVIRONMENT, output, PAIRSMITH } from './command.js';
import { folderWith } from './files.js';

/** APy's own command listens on every interface, so its application is started on loopback here. */
const APY_ON_LOOPBACK = `
import sys, tornado.httpserver, tornado.ioloop, tornado.netutil
from apertium_apy import apy
sockets = tornado.netutil.bind_sockets(0, '127.0.0.1')
application = apy.setup_application(apy.parse_args(sys.argv[1:]))
tornado.httpserver.HTTPServer(application).add_sockets(sockets)
print('serving on http://127.0.0.1:%d' % sockets[0].getsockname()[1], flush=True)
tornado.ioloop.IOLoop.current().start()
`;

/** Starts a server that prints its address. It ends with this process, if not stopped sooner. */
export async function startProcess([program, ...args]: readonly string[]) {
  const child = spawn(program, args, { env: ENVIRONMENT, stdio: ['ignore', 'pipe', 'pipe'] });
  process.once('exit', () => child.kill('SIGKILL'));
  let errors = '';
  child.stderr.on('data', (piece) => (errors += piece));
  const closed = once(child, 'close');
  for await (const line of createInterface(child.stdout)) {
    const url = /^serving on (.*)/.exec(line)?.[1];
    if (url === undefined) continue;
    child.stdout.resume();
    /** Gives the exit status, and what the server wrote to standard error. */
    const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
      child.kill(signal);
      return { status: (await closed)[0], errors };
    };
    const peakMegabytes = () =>
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))![1]) *
      1.024e-3;
    return { url, stop, peakMegabytes };
  }
  await closed;
  throw new Error(`${program} did not start serving\n${errors}`);
}

/** For a server that cannot be told to take any free port. */
export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

export async function whenAnswering(url: string) {
  for (let attempt = 0; attempt < 600; attempt++) {
    if (await fetch(url).catch(() => undefined)) return url;
    await setTimeout(100);
  }
  throw new Error(`nothing answers at ${url}`);
}

export function startPairsmith(out: string, ...flags: string[]) {
  return startProcess([...PAIRSMITH, 'serve', out, '--port', '0', ...flags]);
}

/** Debian's APy on the modes in `data/modes`. */
export function startApy(data: string, ...flags: string[]) {
  return startProcess(['/usr/bin/python3', '-c', APY_ON_LOOPBACK, data, ...flags]);
}

/** A data folder for APy with some installed modes and the `others`, and our builds of them all. */
export function sameModesForBoth(installed: string[], others: Record<string, string> = {}) {
  const copies = installed.map((mode) => [
    mode,
    readFileSync(installedModeFile(mode, nodeHost), 'utf8'),
  ]);
  const files = [...copies, ...Object.entries(others)].map(([mode, text]) => [
    `modes/${mode}.mode`,
    text,
  ]);
  const [data, out] = [folderWith(Object.fromEntries(files)), folderWith()];
  for (const [file] of files) output([...PAIRSMITH, 'build', join(data, file), '--out', out]);
  return { data, out };
}

export type Fields = Record<string, string | File>;

/** GET, or POST as a form; a file makes it a multipart one. */
export function send(url: string, fields: Fields = {}, method = 'GET') {
  const query = new URLSearchParams(fields as Record<string, string>);
  if (Object.values(fields).every((value) => typeof value === 'string')) {
    return method === 'POST'
      ? fetch(url, { method, body: query })
      : fetch(`${url}?${query}`, { method });
  }
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  return fetch(url, { method: 'POST', body });
}
