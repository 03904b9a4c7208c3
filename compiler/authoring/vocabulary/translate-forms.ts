import type { Translator } from '../../../runtime/translator/api.js';
import type { BuiltStage } from '../../build/compile-stage.js';
import type { Mapping } from '../mode-dictionaries.js';

const BATCH_SIZE = 2000;
const FIRST_ROLES = ['pretransfer', 'bilingual', 'transfer', 'chunker', 'tree-transfer'];

/** From after disambiguation to generation. Empty if the mode does not translate. */
export function translatingStages(stages: readonly BuiltStage[]): BuiltStage[] {
  const first = stages.findIndex(({ role }) => FIRST_ROLES.includes(role));
  if (first < 0 || !stages.some(({ role }) => role === 'generator')) return [];
  return stages.slice(first).filter(({ role }) => !/^(blank-|post-generator)/.test(role));
}

/** Each form is a document of its own, so that no rule joins it to its neighbour. */
export function documentOf(analysis: string): string {
  return `^${analysis}$\0`;
}

/** Calls back with each form's translation. Spellings of one analysis count as one form. */
export function translateForms(
  forms: Iterable<Mapping>,
  translator: Translator,
  onTranslated: (form: Mapping, translation: string) => void,
): void {
  let batch = new Map<string, Mapping>();
  const flush = (): void => {
    const stream = [...batch.keys()].map(documentOf).join('');
    const translations = translator.translate(stream, { format: 'none' }).split('\0');
    [...batch.values()].forEach((form, index) => onTranslated(form, translations[index]));
    batch = new Map();
  };
  let last: Mapping | undefined;
  for (const form of forms) {
    if (batch.size >= BATCH_SIZE && form.entry !== last?.entry) flush();
    if (!batch.has(form.to)) batch.set(form.to, form);
    last = form;
  }
  flush();
}
