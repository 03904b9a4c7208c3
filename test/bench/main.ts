// npm run bench -- [--runs N] [--chart FILE.svg] [--node PROGRAM] [--apertium 3.9]
//   [--earlier FOLDER] [BENCHMARK...]

import { OPTIONS } from './options.js';
import { cpus } from 'node:os';
import { writeAtomically } from '../../compiler/core/host/atomic-write.js';
import { output } from '../support/command.js';
import { drawChart } from './chart.js';
import { advantage, type Figure } from './suite.js';
import { BENCHMARKS } from './suites.js';

const rounded = (value: number) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

function row(figure: Figure) {
  const { measure, subject, unit, ours, reference, target } = figure;
  const ratio = advantage(figure);
  const verdict = target && `${Number(target.toFixed(2))}: ${ratio >= target ? 'met' : 'missed'}`;
  const amounts = [ours, reference].map((value) => `${rounded(value)} ${unit}`);
  return `| ${[measure, subject, ...amounts, ratio.toFixed(2), verdict ?? ''].join(' | ')} |`;
}

const names =
  OPTIONS.names.length > 0
    ? OPTIONS.names
    : Object.keys(BENCHMARKS).filter((name) => name !== 'quick');
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown) throw new Error(`no benchmark ${unknown}: ${Object.keys(BENCHMARKS).join(', ')}`);

const machine = `${cpus().length} cores of ${cpus()[0].model}`;
const versions = [
  [OPTIONS.node, '-p', '`Node ${process.versions.node}`'],
  ['apertium', '-V'],
].map((words) => output(words).trim());
console.log(`${[machine, ...versions].join(', ')}; medians of ${OPTIONS.runs} runs\n`);
console.log('| measure | of | Pairsmith | beside | times better | target |');
console.log('| --- | --- | --- | --- | --- | --- |');
const figures: Figure[] = [];
const report = (figure: Figure) => {
  figures.push(figure);
  console.log(row(figure));
};
for (const name of names) await (await BENCHMARKS[name]())(report, Number(OPTIONS.runs));
if (OPTIONS.chart) writeAtomically(OPTIONS.chart, drawChart(figures));
