import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadArtefact } from '../conformance/compare-mode.js';
import { referenceStageCosts } from './stage-costs.js';
import { SUBJECTS } from './subjects.js';
import { inTurn, measure, sideBySide, type Benchmark } from './suite.js';

const FLOOR = [process.execPath, fileURLToPath(new URL('floor.mjs', import.meta.url))];

/** Where the time goes: our main thread's time in each stage, beside that program's CPU time. */
export const profile: Benchmark = async (report, runs) => {
  for (const { mode, folder, long } of SUBJECTS) {
    const translator = await loadArtefact(folder());
    const times = translator.stages.map(() => 0);
    const onTime = (stage: number, milliseconds: number) => void (times[stage] += milliseconds);
    translator.translate(readFileSync(long, 'utf8'), { observer: { onTime } });
    const costs = referenceStageCosts(mode, long);
    translator.stages.forEach(({ role }, stage) => {
      const reference = costs[stage + 1].cpu * 1000;
      const subject = `${mode} ${role}`;
      report({ measure: 'Time in a stage', subject, unit: 'ms', ours: times[stage], reference });
    });
    const [floor] = sideBySide(runs, () => measure(FLOOR, { input: long }));
    const reference = inTurn(costs).cpu;
    report({
      measure: 'CPU time of the floor',
      subject: mode,
      unit: 's',
      ours: floor.cpu,
      reference,
    });
  }
};
