import { artefactCommand } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { HANDBOOK_MODES, handbookPages } from '../support/handbook.js';
import { buildMode } from '../support/reference.js';
import { inTurn, measure, sideBySide, type Benchmark } from './suite.js';

/** All pages in one call of ours, beside one call of `apertium -f html` for each page. */
export const handbook: Benchmark = (report, runs) => {
  for (const [language, mode] of Object.entries(HANDBOOK_MODES)) {
    const pages = handbookPages(language);
    const command = artefactCommand(buildMode(mode), '--out-dir', folderWith(), ...pages);
    const [ours] = sideBySide(runs, () => measure(command));
    // The sum over so many processes is steady without repeats.
    const reference = inTurn(pages.map((page) => measure(['apertium', '-f', 'html', mode, page])));
    const figure = { subject: mode, unit: 's', target: 5 } as const;
    report({ ...figure, measure: 'handbook, CPU', ours: ours.cpu, reference: reference.cpu });
    report({
      ...figure,
      measure: 'handbook, wall clock',
      ours: ours.wall,
      reference: reference.wall,
    });
  }
};
