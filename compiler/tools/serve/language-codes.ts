import { iso6393To1 } from 'iso-639-3/iso6393-to-1.js';

const TO_TWO = new Map(Object.entries(iso6393To1));
const TO_THREE = new Map([...TO_TWO].map(([three, two]) => [two, three]));

/** A variant, as in `pt_BR`, stays. So does a code that the table lacks. */
function convert(code: string, table: ReadonlyMap<string, string>): string {
  return code.replace(/^[^_]+/, (language) => table.get(language) ?? language);
}

export const toThreeLetters = (code: string): string => convert(code, TO_THREE);
export const toTwoLetters = (code: string): string => convert(code, TO_TWO);
