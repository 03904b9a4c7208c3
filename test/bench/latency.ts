import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { nodeHost } from '../../compiler/core/host/node-host.js';
import { installedModeFile } from '../../compiler/project/installed.js';
import { loadArtefact } from '../conformance/compare-mode.js';
import { ENVIRONMENT, output } from '../support/command.js';
import { SUBJECTS } from './subjects.js';
import { percentile, type Benchmark } from './suite.js';

const WARM_UP = 1000;
const TIMED = 1000;

/** The stages of `apertium -z`, kept running. Its deformatter cannot flush, and is left out. */
function warmPipeline(mode: string) {
  const script = output(['apertium-wblank-mode', '-z', installedModeFile(mode, nodeHost)]);
  const child = spawn('bash', ['-c', script, 'mode', '-g'], {
    env: ENVIRONMENT,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  let answered = () => {};
  child.stdout.on('data', (chunk: Buffer) => chunk.includes(0) && answered());
  return {
    translate: (stream: string) =>
      new Promise<void>((resolve) => {
        answered = resolve;
        child.stdin.write(`${stream}\0`);
      }),
    close: () => child.stdin.end(),
  };
}

async function timeEach(sentences: string[], translate: (sentence: string) => unknown) {
  const times: number[] = [];
  for (const sentence of sentences) {
    const started = performance.now();
    await translate(sentence);
    times.push(performance.now() - started);
  }
  return times.slice(WARM_UP);
}

/** No sentence comes twice: both sides warm up on other sentences than those that are timed. */
export const latency: Benchmark = async (report) => {
  for (const { mode, folder, long } of SUBJECTS) {
    const sentences = readFileSync(long, 'utf8')
      .split('\n')
      .slice(0, WARM_UP + TIMED);
    const translator = await loadArtefact(folder());
    const ourTimes = await timeEach(sentences, (sentence) => translator.translate(sentence));
    const pipeline = warmPipeline(mode);
    const streams = sentences.map((text) => `${text.replace(/[[\]\\^$/@<>{}]/g, '\\$&')}.[]`);
    const theirTimes = await timeEach(streams, pipeline.translate);
    pipeline.close();
    for (const [name, fraction] of Object.entries({ median: 0.5, '99th percentile': 0.99 })) {
      const [ours, reference] = [ourTimes, theirTimes].map((times) => percentile(times, fraction));
      const measure = `One sentence when loaded, ${name}`;
      report({ measure, subject: mode, unit: 'ms', ours, reference, target: 5 });
    }
  }
};
