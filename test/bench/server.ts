import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { readShared, shared } from '../support/reference.js';
import { sameModesForBoth, startApy, startPairsmith, startProcess } from '../support/servers.js';
import { median, percentile, type Benchmark } from './suite.js';

const MODE = 'eng-spa';
const CLIENTS = 100;
const WARM_UP = 500;

/** Whether the request got a translation. */
function post(url: string, q: string, agent: Agent) {
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
  return new Promise<boolean>((resolve) => {
    request(`${url}/translate`, { method: 'POST', headers, agent }, async (response) => {
      const body = await text(response).catch(() => '');
      resolve(response.statusCode === 200 && /"translatedText": "[^"]/.test(body));
    })
      .on('error', () => resolve(false))
      .end(String(new URLSearchParams({ langpair: MODE.replace('-', '|'), q })));
  });
}

/** Each client keeps its connection, and sends the next sentence when it has its reply. */
async function load(url: string, sentences: string[]) {
  const agent = new Agent({ keepAlive: true });
  const waiting = sentences.values();
  let answered = 0;
  const client = async () => {
    for (const sentence of waiting) if (await post(url, sentence, agent)) answered++;
  };
  const started = performance.now();
  await Promise.all(Array.from({ length: CLIENTS }, client));
  const seconds = (performance.now() - started) / 1000;
  agent.destroy();
  return { rate: answered / seconds, answered: (100 * answered) / sentences.length };
}

/** Each run starts both servers with their defaults, so none has seen the timed sentences. */
export const server: Benchmark = async (report, runs) => {
  const { data, out } = sameModesForBoth([MODE]);
  const warmUp = readShared('corpora/long/eng.txt').split('\n', WARM_UP);
  const news = readShared('corpora/news/eng.txt').trimEnd().split('\n');
  const contenders = [() => startPairsmith(out), () => startApy(data)];
  const results: { rate: number; answered: number }[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    for (const [index, start] of contenders.entries()) {
      const { url, stop } = await start();
      await load(url, warmUp);
      results[index].push(await load(url, news));
      await stop();
    }
  }
  const subject = `${MODE}, ${CLIENTS} clients`;
  const [ours, reference] = results.map((each) => median(each.map(({ rate }) => rate)));
  report({ measure: 'requests served', subject, unit: '/s', ours, reference, target: 5 });
  const least = results.map((each) => Math.min(...each.map(({ answered }) => answered)));
  report({
    measure: 'requests answered',
    subject,
    unit: '%',
    ours: least[0],
    reference: least[1],
    target: 1,
  });
};

/** The milliseconds that each sentence takes, for one client. */
async function latencies(url: string, sentences: string[]) {
  const agent = new Agent({ keepAlive: true });
  const times: number[] = [];
  for (const sentence of sentences) {
    const started = performance.now();
    if (!(await post(url, sentence, agent))) throw new Error('a short request was not answered');
    times.push(performance.now() - started);
  }
  agent.destroy();
  return times;
}

/** Its own process, so that sending and reading long texts does not delay the short client. */
const LONG_CLIENTS = `
const [url, path, langpair] = process.argv.slice(1);
const q = require('fs').readFileSync(path, 'utf8').slice(0, 1e6);
const body = String(new URLSearchParams({ langpair, q }));
const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
for (let client = 0; client < 4; client++) (async () => {
  for (;;) {
    const response = await fetch(url + '/translate', { method: 'POST', headers, body });
    await response.arrayBuffer();
    if (!response.ok) process.exit(1);
    console.log('serving on ' + url);
  }
})();`;

/** The reference is the same server, while no client sends it texts of a megabyte. */
export const serverBesideLong: Benchmark = async (report, runs) => {
  const { url, stop } = await startPairsmith(sameModesForBoth([MODE]).out);
  const news = readShared('corpora/news/eng.txt').trimEnd().split('\n');
  const words = [url, shared('corpora/long/eng.txt'), MODE.replace('-', '|')];
  for (let round = 0; round < 3; round++) await latencies(url, news);
  const [alone, beside]: number[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    alone.push(...(await latencies(url, news)));
    const clients = await startProcess([process.execPath, '-e', LONG_CLIENTS, ...words]);
    beside.push(...(await latencies(url, news)));
    if ((await clients.stop()).status !== null) throw new Error('a long request was not answered');
    // By its reply, the work of the clients that have gone is over.
    await latencies(url, [news.slice(0, 100).join(' ')]);
  }
  await stop();
  const [ours, reference] = [beside, alone].map((times) => percentile(times, 0.99));
  const measure = '99th percentile beside long requests';
  report({ measure, subject: `${MODE}, against none`, unit: 'ms', ours, reference, target: 1 / 3 });
};
