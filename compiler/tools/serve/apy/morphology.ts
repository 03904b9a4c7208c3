import type { Call } from '../call.js';
import { chooseMode, required } from './arguments.js';
import { unitsIn, unitsOfText } from './units.js';

/** A superblank, which passes through a generator. */
const SEPARATOR = '[SEP]';

/** Each unit's analyses, with its surface form and the blank after it. */
export async function analyse({ parameters, catalogue }: Call): Promise<string[][]> {
  const text = required(parameters, 'q');
  const analyser = await chooseMode(catalogue.analysers, required(parameters, 'lang')).translator();
  const units = unitsOfText(analyser.translate(text), text);
  return units.map(([, unit, blank]) => [unit, unit.split('/')[0] + blank]);
}

/** Each unit's surface form, with the unit. A text that holds no unit is taken for one. */
export async function generate({ parameters, catalogue }: Call): Promise<string[][]> {
  const text = required(parameters, 'q');
  const generator = chooseMode(catalogue.generators, required(parameters, 'lang'));
  const given = unitsIn(text).map(([unit]) => unit);
  const units = given.length > 0 ? given : [`^${text}$`];
  const forms = (await generator.translator()).translate(units.join(SEPARATOR), { format: 'none' });
  return forms.split(SEPARATOR).map((form, index) => [form, units[index]]);
}
