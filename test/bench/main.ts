// npm run bench -- [--runs N] [--chart FILE.svg] [BENCHMARK...]

import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { writeAtomically } from '../../compiler/core/host/atomic-write.js';
import { drawChart } from './chart.js';
import { advantage, type Figure } from './suite.js';
import { BENCHMARKS } from './suites.js';

const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '3' }, chart: { type: 'string' } },
  allowPositionals: true,
});

const rounded = (value: number) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

function row(figure: Figure) {
  const { measure, subject, unit, ours, reference, target } = figure;
  const ratio = advantage(figure);
  const verdict = target && `${Number(target.toFixed(2))}: ${ratio >= target ? 'met' : 'missed'}`;
  const amounts = [ours, reference].map((value) => `${rounded(value)} ${unit}`);
  return `| ${[measure, subject, ...amounts, ratio.toFixed(2), verdict ?? ''].join(' | ')} |`;
}

const names =
  positionals.length > 0 ? positionals : Object.keys(BENCHMARKS).filter((name) => name !== 'quick');
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown) throw new Error(`no benchmark ${unknown}: ${Object.keys(BENCHMARKS).join(', ')}`);

const machine = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`;
console.log(`${machine}; medians of ${values.runs} runs\n`);
console.log('| measure | of | Pairsmith | beside | times better | target |');
console.log('| --- | --- | --- | --- | --- | --- |');
const figures: Figure[] = [];
const report = (figure: Figure) => {
  figures.push(figure);
  console.log(row(figure));
};
for (const name of names) await (await BENCHMARKS[name]())(report, Number(values.runs));
if (values.chart) writeAtomically(values.chart, drawChart(figures));
