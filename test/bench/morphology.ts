import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { artefactCommand, output, PAIRSMITH, pairsmith } from '../support/command.js';
import { makeCommand, TURKIC_MODES, turkicFolder } from '../support/morphology.js';
import { withNewerReference } from '../support/newer-reference.js';
import { readShared } from '../support/reference.js';
import { fileWith } from './subjects.js';
import { type Benchmark, measure, median, sideBySide } from './suite.js';

const EDITS = {
  'new stem': {
    ending: 'lexc',
    target: 100,
    edit: (text: string, round: number) =>
      text.replace(
        /^[а-я]+:[а-я]+ +N1 *;/m,
        (entry) => `${entry}\n${entry.replace(/^|(?<=:)/g, 'ж'.repeat(round + 2))}`,
      ),
  },
  'changed rule': {
    ending: 'twol',
    target: 20,
    edit: (text: string, round: number) =>
      text.replace(
        /^%\{[A-Z]%\}:\S+ +<=>/m,
        (centre) => `${centre} ${'щ '.repeat(round + 2)}_ ;\n`,
      ),
  },
};

const modesOf = (code: string) => [`${code}-morph`, `${code}-gener`];
const flagsOf = (code: string) => modesOf(code).flatMap((mode) => ['--mode', mode]);
const make = (cwd: string, ...modes: string[]) =>
  measure(withNewerReference(makeCommand(...modes)), { cwd });

/** The reference takes minutes, so it builds once. */
export const coldBuild =
  (subject: string): Benchmark =>
  (report, runs) => {
    const cwd = turkicFolder();
    const [ours] = sideBySide(runs, () =>
      measure([...PAIRSMITH, 'build', '--no-cache', ...flagsOf(subject)], { cwd }),
    );
    const reference = make(cwd, ...modesOf(subject));
    const what = 'a cold build of the analyser and the generator';
    report({
      measure: `CPU for ${what}`,
      subject,
      unit: 's',
      ours: ours.cpu,
      reference: reference.cpu,
      target: 10,
    });
    report({
      measure: `Memory for ${what}`,
      subject,
      unit: 'MB',
      ours: ours.megabytes,
      reference: reference.megabytes,
      target: 1,
    });
  };

export const editing =
  (subject: string): Benchmark =>
  async (report, runs) => {
    const [cwd, referenceFolder] = [turkicFolder(), turkicFolder()];
    make(referenceFolder, ...modesOf(subject));
    const [program, ...args] = [...PAIRSMITH, 'watch', ...flagsOf(subject)];
    const watch = spawn(program, args, {
      cwd,
      stdio: ['ignore', 'pipe', 'ignore'],
      timeout: 1_800_000,
    });
    const lines = createInterface(watch.stdout)[Symbol.asyncIterator]();
    const built = async () => {
      for (const mode of modesOf(subject)) {
        if ((await lines.next()).done) throw new Error(`watch ended before ${mode} was built`);
      }
    };
    await built();
    for (const [name, { ending, edit, target }] of Object.entries(EDITS)) {
      const file = `apertium-${subject}.${subject}.${ending}`;
      const original = readFileSync(join(cwd, file), 'utf8');
      if (edit(original, 0) === original) throw new Error(`${file} has no place for a ${name}`);
      const times: number[] = [];
      for (let round = 0; round < runs; round++) {
        await sleep(500);
        const started = performance.now();
        writeFileSync(join(cwd, file), edit(original, round));
        await built();
        times.push((performance.now() - started) / 1000);
      }
      writeFileSync(join(referenceFolder, file), edit(original, 0));
      const reference = make(referenceFolder, ...modesOf(subject)).wall;
      report({
        measure: `From saving a ${name} to the artefacts`,
        subject,
        unit: 's',
        ours: median(times),
        reference,
        target,
      });
    }
    watch.kill();
  };

export const kazakhToTatar: Benchmark = (report, runs) => {
  const cwd = turkicFolder();
  pairsmith(['build', '--mode', 'kaz-tat'], '', { cwd });
  output(withNewerReference(makeCommand('kaz-tat')), '', { cwd, timeout: 3_600_000 });
  const input = fileWith(readShared('corpora/news/kaz.txt'));
  const pipeline = ['apertium-destxt', ...TURKIC_MODES['kaz-tat'], 'apertium-retxt'].join(' | ');
  const [ours, reference] = sideBySide(
    runs,
    () => measure(artefactCommand(join(cwd, 'out/kaz-tat')), { input }),
    () => measure(withNewerReference(['bash', '-c', pipeline]), { input, cwd }),
  );
  report({
    measure: 'CPU for 1,000 sentences of news',
    subject: 'kaz-tat',
    unit: 's',
    ours: ours.cpu,
    reference: reference.cpu,
    target: 5,
  });
};
