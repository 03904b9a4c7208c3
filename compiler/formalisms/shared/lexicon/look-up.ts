/** Look-up in the compiler's own process, for training and for checks. */
import { Analyser, type AnalyserOptions } from '../../../../runtime/dictionary/analyser.js';
import { FormGenerator } from '../../../../runtime/dictionary/generator.js';
import type { Style } from '../../../../runtime/dictionary/styles.js';
import { Lexicon } from '../../../../runtime/dictionary/lexicon.js';
import type { UnitWriter } from '../../../../runtime/stream/stage.js';
import { Tables } from '../../../../runtime/tables.js';
import type { CompiledDictionary } from './compiled.js';
import { emitTables } from './emit-tables.js';

/** Gives the units of some stream text: `['casa/casa<n><f><sg>']` for `casa`. */
export function createAnalyser(
  dictionary: CompiledDictionary,
  options: AnalyserOptions = {},
): (text: string) => string[] {
  const units: string[] = [];
  const ignore = (): void => undefined;
  const out: UnitWriter = {
    unit: (_, unit) => units.push(unit.text),
    blank: ignore,
    text: ignore,
  };
  const analyser = new Analyser({ tables: new Tables(emitTables(dictionary)), out }, options);
  return (text) => {
    analyser.process(text);
    analyser.finish();
    return units.splice(0);
  };
}

/** Gives `casas` for `casa<n><f><pl>`, and the lemma after `#` for a form that it lacks. */
export function createGenerator(
  dictionary: CompiledDictionary,
): (form: string, style?: Style) => string {
  const generator = new FormGenerator(new Lexicon(new Tables(emitTables(dictionary))));
  return (form, style = 'marked') => generator.generate(form, style);
}
