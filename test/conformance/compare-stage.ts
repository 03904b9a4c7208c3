import type { ApertiumVersion } from '../../compiler/core/versions.js';
import { output } from '../support/command.js';
import { withNewerReference } from '../support/newer-reference.js';
import { loadStages } from '../support/stage.js';
import { assertSame } from './suite.js';

/** The command that runs `words` with the programs of `version`. */
export function withReference(version: ApertiumVersion, words: readonly string[]) {
  return version === '3.8' ? [...words] : withNewerReference(words);
}

/** Each of `documents` ends with a NUL. `ours` is the same stage, perhaps from other files. */
export async function assertSameStage(
  version: ApertiumVersion,
  words: readonly string[],
  documents: readonly string[],
  ours = words,
) {
  const input = documents.join('');
  const [program, ...args] = words;
  const command = withReference(version, [program, '-z', ...args]);
  const expected = output(command, input, { timeout: 120_000 }).split('\0');
  const given = (await loadStages(`--apertium ${version} ${ours.join(' ')}`))
    .run(input)
    .split('\0');
  documents.forEach((document, index) => {
    assertSame(given[index], expected[index], `${ours.join(' ')} on ${JSON.stringify(document)}`);
  });
}
