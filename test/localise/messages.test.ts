import { parse as parseIcu } from '@formatjs/icu-messageformat-parser';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { draft, message } from './support.js';

const PLACEHOLDERS = [
  '%s',
  '%d',
  '%1$s',
  '%-10.3f',
  '%(perro)s',
  '%lu',
  '%%',
  '{perro}',
  '{{perro}}',
  '{0}',
  '${perro}',
  '$1',
  '$t(perro)',
  '--perro',
  '--perro=CASA',
  '-y',
  '<br/>',
  '&nbsp;',
  '`el perro`',
  '%@',
  '\ue000',
];

describe('a message', () => {
  it.each(PLACEHOLDERS)('keeps %s as a word of its sentence', (placeholder) => {
    expect(message(`El perro ${placeholder} es nuevo.`)).toBe(`El gos ${placeholder} és nou.`);
  });

  it('keeps each placeholder once, those without a position in order, and the space at its ends', () => {
    const words = fc.constantFrom(
      'el',
      'la',
      'señal',
      'de',
      'perro',
      'nuevo',
      'ha comido',
      'y',
      'Xyz',
      ',',
      '\n',
    );
    const space = fc.constantFrom('', ' ', '\n', '\t', ' \n');
    const parts = fc.array(fc.oneof(words, fc.constantFrom(...PLACEHOLDERS)), {
      minLength: 1,
      maxLength: 12,
    });
    fc.assert(
      fc.property(space, parts, space, (before, parts, after) => {
        const source = before + parts.join(' ') + after;
        const { output, outcomes } = draft('json', JSON.stringify({ key: source }));
        const { key: translated } = JSON.parse(output);
        const tokens = (text: string) =>
          text.match(/%[^\s,]+|\$?\{+\w+\}+|\$[^\s,]+|-[^\s,]+|<br\/>|&nbsp;|`.*?`|\ue000/g) ?? [];
        const ordered = (text: string) => tokens(text).filter((each) => /^%[-sdl@]/.test(each));
        expect(outcomes).toEqual(['translated']);
        expect(tokens(translated).toSorted()).toEqual(tokens(source).toSorted());
        expect(ordered(translated)).toEqual(ordered(source));
        for (const edge of [/^\s*/, /\s*$/])
          expect(edge.exec(translated)![0]).toBe(edge.exec(source)![0]);
      }),
      { numRuns: 300 },
    );
  });

  it.each([
    ['_Abrir la ventana', 'Obrir l_a finestra'],
    ['Ven&tana', 'Fines&tra'],
    ['La _ventana', '_La finestra'],
    ['Pe_rro y gato', '_Gos i gat'],
    ['El perro_nuevo y el gato', 'El perro_nuevo i el gat'],
    ['Perro & gato', 'Gos & gat'],
    ['Es <b>una señal</b> <0>nueva</0>', 'És <b>un senyal</b> <0>nou</0>'],
    [
      '  -n, --nuevo   la señal\n                nueva\n',
      '  -n, --nuevo   el senyal\n                nou\n',
    ],
    ['El 50% de la ventana', 'El 50% de la finestra'],
    ['Es una "señal" nueva', 'És un "senyal" nou'],
    ["El perro de '%s' (%d)", "El gos de '%s' (%d)"],
    ['Zork y el perro', 'Zork i el gos'],
  ])('%j becomes %j', (source, expected) => {
    expect(message(source)).toBe(expected);
  });

  it.each([
    [
      '{n, plural, one {# señal nueva} other {# señales nuevas}}',
      '{n, plural, one {# senyal nou} other {# senyals nous}}',
    ],
    [
      'Tengo una {k, select, a {señal} other {ventana}} nueva hoy.',
      'Tinc {k, select, a {un senyal nou} other {una finestra nova}} avui.',
    ],
    [
      "{n, plural, other {el agua y '{'el perro'}'}}",
      "{n, plural, other {l'aigua i '{'el gos'}'}}",
    ],
  ])('has each branch of %s translated in its sentence', (source, expected) => {
    expect(message(source)).toBe(expected);
  });

  it('stays valid ICU, with every number its own', () => {
    const source =
      '{a, plural, one {# perro} other {# perros}} y {b, plural, one {# gato} other {# gatos}} en el nº #1';
    const translated = message(source);
    expect(translated).toContain('gossos');
    const spell = (nodes, number?: string) =>
      nodes
        .map((node) =>
          node.options
            ? spell(node.options.other.value, node.value)
            : node.type === 7
              ? number
              : node.value,
        )
        .join('');
    expect(spell(parseIcu(translated))).toMatch(/^a gossos i b gats al nº #1$/);
  });

  it('is reported and left alone if it cannot be translated safely', () => {
    const text = '{\n"a": "perro",\n"b": "{n, plural, one {perro}"\n}';
    const { output, events } = draft('json', text);
    expect(output).toBe(text.replace('"perro"', '"gos"'));
    expect(events[1]).toEqual({
      line: 3,
      id: 'b',
      outcome: 'skipped',
      reason: 'its plural or select is malformed',
    });
  });
});
