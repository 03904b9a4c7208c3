import { spawn } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { configuredCopies, makeCommand, publicCheckout } from '../support/reference-make.js';
import { shared } from '../support/reference.js';
import { ES_PT_FLAGS } from './subjects.js';
import { inTurn, measure, median, sideBySide, type Benchmark } from './suite.js';

const source = (pair: string, name: string) =>
  shared('pairs', `apertium-${pair}`, `apertium-${pair}.${name}`);

const ANALYSER = ['lt-comp', 'lr', source('es-pt', 'es.dix'), 'analyser.bin'];

/** The reference's compilers for each mode, without the validators that its makefile also runs. */
const COLD_BUILDS = {
  'es-pt': {
    args: [shared('pairs/apertium-es-pt'), ...ES_PT_FLAGS],
    compilers: [
      ANALYSER,
      ['lt-comp', '-v', 'pt', 'lr', source('es-pt', 'es-pt.dix'), 'bilingual.bin'],
      ['lt-comp', '-v', 'pt', 'rl', source('es-pt', 'pt.dix'), 'generator.bin'],
    ],
  },
  'nld-afr': {
    args: [shared('pairs/apertium-afr-nld'), '--mode', 'nld-afr'],
    compilers: [
      ['lt-comp', 'lr', source('nld', 'nld.dix'), 'whole.bin', source('nld', 'nld.acx')],
      ['lt-comp', 'rl', source('afr-nld', 'afr-nld.dix'), 'bilingual.bin'],
      ['lt-trim', 'whole.bin', 'bilingual.bin', 'analyser.bin'],
      ['cg-comp', source('nld', 'nld.rlx'), 'grammar.bin'],
      ['lrx-comp', source('afr-nld', 'nld-afr.lrx'), 'selection.bin'],
      ...[1, 2, 3].map((level) => {
        return [
          'apertium-preprocess-transfer',
          source('afr-nld', `nld-afr.t${level}x`),
          'rules.bin',
        ];
      }),
      ['lt-comp', 'rl', source('afr', 'afr.dix'), 'generator.bin'],
      ['lt-comp', 'lr', source('afr', 'post-afr.dix'), 'post.bin'],
    ],
  },
};

export const builds: Benchmark = (report, runs) => {
  for (const [subject, { args, compilers }] of Object.entries(COLD_BUILDS)) {
    let cwd = '';
    const build = () => measure([...PAIRSMITH, 'build', ...args], { cwd });
    const [cold, unchanged, reference] = sideBySide(
      runs,
      () => ((cwd = folderWith()), build()),
      build,
      () => inTurn(compilers.map((words) => measure(words, { cwd }))),
    ).map(({ wall }) => wall);
    const row = { subject, unit: 's' } as const;
    report({ ...row, measure: 'Cold build', ours: cold, reference, target: 1 });
    const name = 'Build with nothing changed, beside a cold one';
    report({ ...row, measure: name, ours: unchanged, reference: cold, target: 10 });
  }
};

/** One with two languages beside it, one with a stylesheet of its own, and one with a script. */
const CHECKOUTS = ['apertium-ind-zlm', 'apertium-hbs-mkd', 'apertium-eo-en'];

/** Every installable mode from a fresh checkout. The reference's `configure` is not timed. */
export const checkouts: Benchmark = (report, runs) => {
  for (const subject of CHECKOUTS) {
    const pair = publicCheckout(subject);
    const [ours, reference] = sideBySide(
      Math.min(runs, 3),
      () => measure([...PAIRSMITH, 'build', pair, '--run-scripts'], { cwd: folderWith() }),
      () => measure(makeCommand(configuredCopies(pair, folderWith()))),
    ).map(({ wall }) => wall);
    report({
      measure: "Cold build, beside the reference's make",
      subject,
      unit: 's',
      ours,
      reference,
      target: 1,
    });
  }
};

const EDITS = {
  dictionary: {
    file: 'apertium-es-pt.es.dix',
    edit: (text: string, round: number) =>
      text.replace(
        /(<section id="main"[^>]*>)/,
        `$1<e><i>za${'z'.repeat(round)}</i><par n="ONG__n"/></e>`,
      ),
    target: 10,
  },
  'transfer rule': {
    file: 'apertium-es-pt.es-pt.t1x',
    edit: (text: string, round: number) =>
      text.replace('<out>', `<out><lu><lit v="${'z'.repeat(round)}"/></lu>`),
    target: 10,
  },
};

export const edits: Benchmark = async (report, runs) => {
  const cwd = folderWith();
  cpSync(shared('pairs/apertium-es-pt'), cwd, { recursive: true });
  const [program, ...args] = [...PAIRSMITH, 'watch', ...ES_PT_FLAGS];
  const watch = spawn(program, args, {
    cwd,
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 300_000,
  });
  const lines = createInterface(watch.stdout)[Symbol.asyncIterator]();
  const built = async () => {
    if ((await lines.next()).done) throw new Error('watch ended early');
  };
  await built();
  const [{ wall: reference }] = sideBySide(runs, () => measure(ANALYSER, { cwd: folderWith() }));
  for (const [name, { file, edit, target }] of Object.entries(EDITS)) {
    const path = join(cwd, file);
    const original = readFileSync(path, 'latin1');
    const times: number[] = [];
    for (let round = 1; round <= runs; round++) {
      await sleep(500);
      const started = performance.now();
      writeFileSync(path, edit(original, round), 'latin1');
      await built();
      times.push((performance.now() - started) / 1000);
    }
    const ours = median(times);
    report({
      measure: `From saving a ${name} to the artefact`,
      subject: 'es-pt',
      unit: 's',
      ours,
      reference,
      target,
    });
  }
  watch.kill();
};
