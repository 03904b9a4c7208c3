import type { Translator } from '../../../../runtime/api.js';
import type { BuiltStage } from '../../../core/program.js';
import type { Mapping } from '../../shared/mode-dictionaries.js';

const BATCH_SIZE = 200;
const FIRST_ROLES = ['pretransfer', 'bilingual', 'transfer', 'chunker', 'tree-transfer'];

/** No translation, no surface form, or more than one. */
export type Mark = '@' | '#' | '/';

/** The generator escapes its `@`, so that mark counts unless the word has one of its own. */
export function markOf(analysis: string, output: string): Mark | undefined {
  if (!/[@#/]/.test(output)) return undefined;
  if (output.includes('@') && !analysis.includes('@')) return '@';
  const unescaped = output.replace(/\\./gs, '');
  if (unescaped.includes('#') && !analysis.includes('\\#')) return '#';
  return unescaped.includes('/') ? '/' : undefined;
}

export function firstTranslatingStage(stages: readonly BuiltStage[]): number {
  return stages.findIndex(({ role }) => FIRST_ROLES.includes(role));
}

/** From after disambiguation to generation. Empty if the mode does not translate. */
export function translatingStages(stages: readonly BuiltStage[]): BuiltStage[] {
  const first = firstTranslatingStage(stages);
  if (first < 0 || !stages.some(({ role }) => role === 'generator')) return [];
  return stages.slice(first).filter(({ role }) => !/^(blank-|post-generator)/.test(role));
}

/** Each form is a document of its own, so that no rule joins it to its neighbour. */
export function documentOf(analysis: string): string {
  return `^${analysis}$\0`;
}

/**
 * Does the plain part of pretransfer's work. Most forms are a verb with clitics: as a whole, each
 * would be new to the caches, while its words recur.
 */
function splitDocumentOf(analysis: string): string {
  return documentOf(/[#\\]/.test(analysis) ? analysis : analysis.replaceAll('>+', '>$ ^'));
}

export function translateForms(
  forms: Iterable<Mapping>,
  translator: Translator,
  onTranslated: (form: Mapping, translation: string) => void,
): void {
  const write = translator.stages[0].role === 'pretransfer' ? splitDocumentOf : documentOf;
  const batch: Mapping[] = [];
  const flush = (): void => {
    const stream = batch.map(({ to }) => write(to)).join('');
    const translations = translator.translate(stream, { format: 'none' }).split('\0');
    batch.splice(0).forEach((form, index) => onTranslated(form, translations[index]));
  };
  for (const form of forms) {
    if (batch.push(form) === BATCH_SIZE) flush();
  }
  flush();
}
