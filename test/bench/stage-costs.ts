import { referenceCommands } from '../support/reference.js';
import { fileWith } from './subjects.js';
import { measure, type Cost } from './suite.js';

const known = new Map<string, Cost[]>();

/** What each of the reference's processes costs, from the deformatter to the reformatter. */
export function referenceStageCosts(mode: string, text: string) {
  const key = `${mode} ${text}`;
  if (!known.has(key)) {
    const commands = [['apertium-destxt'], ...referenceCommands(mode), ['apertium-retxt']];
    const files = [text, ...commands.map(() => fileWith(''))];
    const costs = commands.map((words, index) =>
      measure(words, { input: files[index], output: files[index + 1] }),
    );
    known.set(key, costs);
  }
  return known.get(key)!;
}
