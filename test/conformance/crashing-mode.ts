import assert from 'node:assert/strict';
import { artefactCommand, attempt, output } from '../support/command.js';
import { referenceCommands } from '../support/reference.js';
import { loadArtefact } from './compare-mode.js';
import { assertSame } from './suite.js';

export const lineCount = (text: string) => text.split('\n').length;

/** Past a tag that its pretransfer tore apart, it may write stray memory and still exit with 0. */
function tearsTags(mode: string, text: string) {
  const commands = [['apertium-destxt'], ...referenceCommands(mode)];
  const count = commands.findIndex(([program]) => program === 'apertium-pretransfer') + 1;
  const stream = commands
    .slice(0, count)
    .reduce((input, words) => attempt(words, input).stdout, text);
  return /(?<!\\)<\$/.test(stream);
}

/** What the reference makes of `text`, unless it dies. */
function survivingOutput(mode: string, text: string) {
  const { status, stdout } = attempt(['apertium', mode], text);
  return status === 0 && lineCount(stdout) === lineCount(text) ? stdout : undefined;
}

/** For a mode whose reference dies on `text`: we finish, and agree wherever it gets through. */
export async function assertAgreesWhereItSurvives(folder: string, mode: string, text: string) {
  assert.equal(lineCount(output(artefactCommand(folder), text)), lineCount(text));
  const translator = await loadArtefact(folder);

  const mayTear = tearsTags(mode, text);
  const survivors = (lines: string[]): number => {
    const part = lines.join('');
    const wanted = mayTear && tearsTags(mode, part) ? undefined : survivingOutput(mode, part);
    if (wanted !== undefined) {
      assertSame(translator.translate(part), wanted, `from ${JSON.stringify(lines[0])}, the text`);
      return lines.length;
    }
    const half = lines.length >> 1;
    return half === 0 ? 0 : survivors(lines.slice(0, half)) + survivors(lines.slice(half));
  };
  const lines = text.split(/(?<=\n)/);
  const agreed = survivors(lines);
  assert.ok(agreed > 0, 'the reference survived no line');
  return `whole text translated; identical on the ${agreed} of ${lines.length} lines that it survives`;
}
