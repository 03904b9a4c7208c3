import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { readShared } from '../support/reference.js';
import { sameModesForBoth, startApy, startPairsmith } from '../support/servers.js';
import { median, type Benchmark } from './suite.js';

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
