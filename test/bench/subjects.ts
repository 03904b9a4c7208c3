import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../../compiler/core/host/atomic-write.js';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { buildMode, shared } from '../support/reference.js';
import { survivableText } from '../support/survivable.js';
import { OPTIONS } from './options.js';

const LANGUAGES = {
  'es-pt': 'spa',
  'eng-spa': 'eng',
  'spa-cat': 'spa',
  'cat-spa': 'cat',
  'eng-cat': 'eng',
};

/** Some lines of its long text crash the reference. */
const CRASHING = 'eng-cat';

/** Finding the lines to leave out takes minutes, so the result is kept for this text and reference. */
function survivableFile(mode: string, whole: string) {
  const text = readFileSync(whole, 'utf8');
  const digest = createHash('sha256')
    .update(output(['apertium', '-V']) + text)
    .digest('hex');
  const path = join(tmpdir(), `pairsmith-${mode}-${digest.slice(0, 16)}.txt`);
  if (!existsSync(path)) writeAtomically(path, survivableText(mode, text));
  return path;
}

export const ES_PT_FLAGS = ['--mode', 'es-pt', '--variant', 'pt', '--variant', 'pt_PT'];

function subject(mode: string, language: string) {
  let built: string | undefined;
  // The shared sources are those of Debian 12's es-pt.
  const source =
    mode === 'es-pt' && OPTIONS.apertium === '3.8'
      ? [shared('pairs/apertium-es-pt'), ...ES_PT_FLAGS]
      : ['--installed', mode];
  const folder = () => (built ??= buildMode(mode, [...source, '--demo']));
  return {
    mode,
    source,
    folder,
    command: (...args: string[]) => artefactCommand(folder(), ...args),
    /** Less any line that crashes the reference, which would then not do the same work. */
    get long() {
      const path = shared('corpora/long', `${language}.txt`);
      return mode === CRASHING ? survivableFile(mode, path) : path;
    },
    news: shared('corpora/news', `${language}.txt`),
  };
}

/** The modes that the targets name, built when first used. `PAIRSMITH_MODES` picks some. */
export const SUBJECTS = Object.entries(LANGUAGES)
  .filter(([mode]) => process.env.PAIRSMITH_MODES?.split(',').includes(mode) ?? true)
  .map(([mode, language]) => subject(mode, language));

export function fileWith(text: string) {
  return join(folderWith({ text }), 'text');
}
