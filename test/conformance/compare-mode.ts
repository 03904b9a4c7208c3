import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Translator } from '../../runtime/api.js';
import { artefactCommand, attempt, output } from '../support/command.js';
import { referenceCommands } from '../support/reference.js';
import { assertSame, firstDifference } from './suite.js';

export async function loadArtefact(folder: string): Promise<Translator> {
  return (await import(pathToFileURL(join(folder, 'index.mjs')).href)).createTranslator();
}

async function assertSameStages(folder: string, mode: string, text: string, markUnknown: boolean) {
  const translator = await loadArtefact(folder);
  const streams = Array.from({ length: translator.stages.length + 1 }, () => '');
  const onOutput = (stage: number, piece: string) => void (streams[stage + 1] += piece);
  translator.translate(text, { markUnknown, observer: { onOutput } });
  let stream = text;
  [['apertium-destxt'], ...referenceCommands(mode, markUnknown)].forEach((words, stage) => {
    stream = attempt(words, stream).stdout;
    assertSame(streams[stage], stream, `stage ${stage} (${words.join(' ')})`);
  });
}

/** The artefact's command must print what `apertium MODE` does; else names the stage at fault. */
export async function assertSameAsMode(
  folder: string,
  mode: string,
  text: string,
  flags: string[] = [],
) {
  const ours = output(artefactCommand(folder, ...flags), text);
  const reference = output(['apertium', ...flags, mode], text);
  if (firstDifference(ours, reference) === undefined) return;
  await assertSameStages(folder, mode, text, !flags.includes('-u'));
  assertSame(ours, reference);
}
