import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { artefactCommand, attempt, output, PAIRSMITH, pairsmith } from '../support/command.js';
import { MAKE, makeCommand, targetsOf, TURKIC_MODES, turkicFolder } from '../support/morphology.js';
import { withNewerReference } from '../support/newer-reference.js';
import { readShared } from '../support/reference.js';
import { fileWith } from './subjects.js';
import { type Benchmark, type Cost, inTurn, measure, median, sideBySide } from './suite.js';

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
      text.replace(/^%\{[A-Z]%\}:\S+ +<=>/m, (centre) => `${centre} ${'аыу'[round % 3]} %>: _ ;\n`),
  },
};

const modesOf = (code: string) => [`${code}-morph`, `${code}-gener`];
const flagsOf = (code: string) => modesOf(code).flatMap((mode) => ['--mode', mode]);

let referenceFolder: string | undefined;
const referenceCosts = new Map<string, Map<string, Cost>>();

/** The reference takes minutes, so all the benchmarks share one build, which is timed file by file. */
function referenceBuild(code: string) {
  const cwd = (referenceFolder ??= turkicFolder());
  const make = (target: string) => measure(withNewerReference([...MAKE, target]), { cwd });
  const costs = referenceCosts.get(code) ?? new Map(targetsOf(code).map((it) => [it, make(it)]));
  referenceCosts.set(code, costs);
  return { cwd, costs };
}

/** The cost of the files that `make` itself says it would make again. */
function costAfterEditing(file: string, code: string) {
  const { cwd, costs } = referenceBuild(code);
  const isStale = (target: string) =>
    attempt([...MAKE, '--question', '--what-if', file, target], '', { cwd }).status === 1;
  return inTurn([...costs].flatMap(([target, cost]) => (isStale(target) ? [cost] : [])));
}

export const coldBuild =
  (subject: string): Benchmark =>
  (report, runs) => {
    const cwd = turkicFolder();
    const [ours] = sideBySide(runs, () =>
      measure([...PAIRSMITH, 'build', '--no-cache', ...flagsOf(subject)], { cwd }),
    );
    const reference = inTurn([...referenceBuild(subject).costs.values()]);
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
    const cwd = turkicFolder();
    referenceBuild(subject);
    const tables = () =>
      modesOf(subject).map((mode) => readFileSync(join(cwd, 'out', mode, 'tables.bin')));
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
    // It must not outlive a benchmark that fails.
    process.once('exit', () => watch.kill());
    await built();
    for (const [name, { ending, edit, target }] of Object.entries(EDITS)) {
      const file = `apertium-${subject}.${subject}.${ending}`;
      const original = readFileSync(join(cwd, file), 'utf8');
      if (edit(original, 0) === original) throw new Error(`${file} has no place for a ${name}`);
      const times: number[] = [];
      for (let round = 0; round < runs; round++) {
        const before = tables();
        await sleep(500);
        const started = performance.now();
        writeFileSync(join(cwd, file), edit(original, round));
        await built();
        times.push((performance.now() - started) / 1000);
        if (tables().every((bytes, index) => bytes.equals(before[index]))) {
          throw new Error(`the ${name} did not reach the artefacts`);
        }
      }
      const reference = costAfterEditing(file, subject).wall;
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
  const ourFolder = turkicFolder();
  pairsmith(['build', '--mode', 'kaz-tat'], '', { cwd: ourFolder, timeout: 600_000 });
  const [{ cwd }] = ['kaz', 'tat'].map(referenceBuild);
  output(withNewerReference(makeCommand('kaz-tat')), '', { cwd, timeout: 3_600_000 });
  const input = fileWith(readShared('corpora/news/kaz.txt'));
  const pipeline = ['apertium-destxt', ...TURKIC_MODES['kaz-tat'], 'apertium-retxt'].join(' | ');
  const [ours, reference] = sideBySide(
    runs,
    () => measure(artefactCommand(join(ourFolder, 'out/kaz-tat')), { input }),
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
