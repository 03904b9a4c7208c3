import type { Checker, Finding } from '../../runtime/proofing/checker-api.js';

/** Faulty Catalan, and what its first suggestion must make of it. Model-written. */
export const CATALAN_MENDS = [
  ["Els nens se'n va.", "Els nens se'n van."],
  ["Els homes se n'ha anat.", "Els homes se n'han anat."],
  ['El ome és gran.', "L'home és gran."],
  ['Vinc del ospital.', "Vinc de l'hospital."],
  ["Parlo d'ocasa.", 'Parlo de casa.'],
  ['Un casa blanc.', 'Una casa blanca.'],
  ['Les cases blanc són petit.', 'Les cases blanques són petites.'],
  ['Les 3 casa són grans.', 'Les 3 cases són grans.'],
  ['colegi', 'col·legi'],
  ['Els nens\njuga', 'Els nens\njuguen'],
  ['Parlo de\nla poble.', 'Parlo del\npoble.'],
  ['L’homes canta.', 'L’home canta.'],
  ["L'cases són grans.", 'Les cases són grans.'],
  ['La escola', "L'escola"],
  ['de el gos', 'del gos'],
  ['Parlo de el home.', "Parlo de l'home."],
  ['Vinc del hospital.', "Vinc de l'hospital."],
  ['Es ha fet.', "S'ha fet."],
];

export function mended(text: string, { offset, length }: Finding, replacement: string) {
  return text.slice(0, offset) + replacement + text.slice(offset + length);
}

/** The text after the first suggestion, and the findings that are then left. */
export function afterFirstSuggestion(checker: Checker, text: string) {
  const [finding] = checker.check(text);
  const result = finding ? mended(text, finding, finding.replacements[0]) : text;
  return [result, checker.check(result)];
}
