import { expect, test } from 'vitest';
import { caseOf, copyCase, toTitleCase } from '../../runtime/text/case.js';

test.each([
  ['', 'aa'],
  ['casA', 'aa'],
  ['A', 'Aa'],
  ['Él', 'Aa'],
  ['McCoY', 'AA'],
  ['𐐀', 'Aa'],
  ['𐐀𐐁', 'AA'],
])('the case of "%s" is %s', (text, pattern) => expect(caseOf(text)).toBe(pattern));

test.each([
  ['det_nom', 'Det_nom'],
  ['dar# de SÍ', 'Dar# De Sí'],
  ["l'eau-de-vie", "L'eau-De-Vie"],
  ['col·legi', 'Col·legi'],
  ['3er', '3er'],
  ['ǆep', 'ǅep'],
  ['ΟΔΟΣ', 'Οδος'],
])('"%s" is capitalised as "%s"', (text, title) => expect(toTitleCase(text)).toBe(title));

test('an empty source leaves case alone', () => {
  expect(['', 'x', 'XX'].map((source) => copyCase(source, 'Straße'))).toEqual([
    'Straße',
    'straße',
    'STRASSE',
  ]);
});
