import type { Catalogue } from '../catalogue.js';
import type { Parameters } from '../parameters.js';
import { chooseMode, required } from './arguments.js';

const UNIT_AND_BLANK = /\^([^$]*)\$([^^]*)/g;
const FULL_STOP = /^\.[/<]/;

/** A superblank, which passes through a generator. */
const SEPARATOR = '[SEP]';

/** The search ends at the last `$`: past it, each `^` would cost a scan of the rest. */
function unitsIn(stream: string): RegExpExecArray[] {
  const unclosed = stream.indexOf('^', stream.lastIndexOf('$'));
  return [...(unclosed < 0 ? stream : stream.slice(0, unclosed)).matchAll(UNIT_AND_BLANK)];
}

/** Each unit's analyses, with its surface form and the blank after it. */
export async function analyse(parameters: Parameters, catalogue: Catalogue): Promise<string[][]> {
  const text = required(parameters, 'q');
  const analyser = chooseMode(catalogue.analysers, required(parameters, 'lang'));
  const units = unitsIn(await analyser.call('translate', text));
  const endsInAddedStop =
    text !== '' && !text.endsWith('.') && FULL_STOP.test(units.at(-1)?.[1] ?? '');
  if (endsInAddedStop) units.pop();
  return units.map(([, unit, blank]) => [unit, unit.split('/')[0] + blank]);
}

/** Each unit's surface form, with the unit. A text that holds no unit is taken for one. */
export async function generate(parameters: Parameters, catalogue: Catalogue): Promise<string[][]> {
  const text = required(parameters, 'q');
  const generator = chooseMode(catalogue.generators, required(parameters, 'lang'));
  const given = unitsIn(text).map(([unit]) => unit);
  const units = given.length > 0 ? given : [`^${text}$`];
  const forms = await generator.call('translate', units.join(SEPARATOR), { format: 'none' });
  return forms.split(SEPARATOR).map((form, index) => [form, units[index]]);
}
