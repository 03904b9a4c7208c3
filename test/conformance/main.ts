// npm run conformance -- [--all] [--verbose] [--match TEXT] [SUITE...]

import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { output } from '../support/command.js';
import { shared } from '../support/reference.js';
import { ON_REQUEST, SUITES } from './suites.js';

interface Result {
  suite: string;
  name: string;
  passed: boolean;
  remark: string;
}

const { values, positionals } = parseArgs({
  options: {
    verbose: { type: 'boolean', default: false },
    all: { type: 'boolean', default: false },
    match: { type: 'string', default: '' },
  },
  allowPositionals: true,
});

async function runHere(suite: string) {
  (await import('../support/stage.js')).assumeApertium('3.8');
  const checks = await (await SUITES[suite]())(values);
  for (const { name, run } of checks.filter((check) => check.name.includes(values.match))) {
    const result: Result = { suite, name, passed: true, remark: '' };
    try {
      result.remark = (await run()) ?? '';
    } catch (cause) {
      Object.assign(result, { passed: false, remark: (cause as Error).message });
    }
    await new Promise((sent) => process.send!(result, sent));
  }
  process.exit();
}

function runInChild(suite: string, onResult: (result: Result) => void) {
  const flags = [...(values.all ? ['--all'] : []), `--match=${values.match}`];
  const child = fork(fileURLToPath(import.meta.url), [...flags, suite]).on('message', onResult);
  return new Promise<void>((done) =>
    child.on('close', (status) => {
      const remark = `its process exited with ${status}`;
      if (status !== 0) onResult({ suite, name: 'the whole suite', passed: false, remark });
      done();
    }),
  );
}

function printModeTable(results: Result[]) {
  const modes = results.filter(({ suite }) => ['installed', 'long', 'newer-modes'].includes(suite));
  if (modes.length === 0) return;
  console.log('\n| mode | against the reference |\n| --- | --- |');
  for (const { name, passed, remark } of modes) {
    console.log(`| ${name} | ${passed ? remark : `FAILS: ${remark.split('\n')[0]}`} |`);
  }
}

async function runAll(suites: string[]) {
  const unknown = suites.find((name) => !(name in SUITES));
  if (unknown) throw new Error(`no suite ${unknown}; there are ${Object.keys(SUITES).join(', ')}`);
  shared('modes.tsv');
  console.log(`Reference: ${output(['apertium', '-V']).trim()}`);
  const results: Result[] = [];
  const record = (result: Result) => {
    results.push(result);
    const line = `${result.suite}: ${result.name}: ${result.remark}`;
    if (!result.passed) console.log(`FAIL ${line}`);
    else if (values.verbose) console.log(`ok ${line}`);
  };
  const waiting = [...suites];
  const takeSuites = async () => {
    for (let suite = waiting.shift(); suite !== undefined; suite = waiting.shift()) {
      const started = performance.now();
      await runInChild(suite, record);
      const own = results.filter((result) => result.suite === suite);
      const seconds = Math.round((performance.now() - started) / 1000);
      console.log(
        `${suite}: ${own.filter(({ passed }) => passed).length} of ${own.length}, ${seconds} s`,
      );
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, takeSuites));
  if (values.all) printModeTable(results);
  const failed = results.filter(({ passed }) => !passed).length;
  console.log(`\n${results.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || results.length === 0 ? 1 : 0;
}

const usual = Object.keys(SUITES).filter((name) => values.all || !ON_REQUEST.includes(name));

if (process.send) await runHere(positionals[0]);
else await runAll(positionals.length > 0 ? positionals : usual);
