import type { Artefact } from '../artefact.js';
import { toThreeLetters } from '../language-codes.js';
import type { Parameters } from '../parameters.js';
import { Refusal } from '../../shared/refusal.js';

const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x1f]/g;

/** As APy reads an argument: trimmed, and with a space for each control character. */
export function optional(parameters: Parameters, name: string): string | undefined {
  return parameters.text(name)?.replace(CONTROL_CHARACTERS, ' ').trim();
}

export function missing(name: string): never {
  throw new Refusal(400, `Missing argument ${name}`);
}

export function required(parameters: Parameters, name: string): string {
  return optional(parameters, name) ?? missing(name);
}

/** @param langpair Such as `eng|spa` or `es|pt_BR`. */
export function choosePair(pairs: ReadonlyMap<string, Artefact>, langpair: string): Artefact {
  const languages = langpair.split('|').map(toThreeLetters);
  if (languages.length !== 2) throw new Refusal(400, 'That pair is invalid, use e.g. eng|spa');
  const pair = pairs.get(languages.join('-'));
  if (pair === undefined) throw new Refusal(400, 'That pair is not installed');
  return pair;
}

export function chooseMode(modes: ReadonlyMap<string, Artefact>, lang: string): Artefact {
  const mode = modes.get(lang.split('-').map(toThreeLetters).join('-'));
  if (mode === undefined) throw new Refusal(400, 'That mode is not installed');
  return mode;
}
