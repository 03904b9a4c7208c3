import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Atoms } from '../../runtime/catalogue/atoms.js';
import { translatePlainClause } from '../../runtime/catalogue/plain-clause.js';
import { readPoFile } from '../../runtime/catalogue/po-file.js';
import { polish } from '../../runtime/catalogue/polish.js';
import { translateMessage } from '../../runtime/catalogue/message.js';
import { translateSentence, type SentencePart } from '../../runtime/format/sentence.js';
import { draft, message, translator } from './support.js';

describe('a plain clause', () => {
  const filter = (stream: string) => translator.translate(`${stream}.[]`, { format: 'none' });
  const words = ['el', 'perro', 'casas', 'nueva', 'de', 'Madrid', '738', ',', '.', '[', '~', '#'];
  const part = fc.oneof(
    fc.constantFrom(...words, '\n', ' ', "'s").map((text) => ({ text })),
    fc.constantFrom(...(['name', 'number', 'unknown'] as const)).map((like) => ({ like })),
  );

  it('comes out as it does by way of pieces', () => {
    let plainOnes = 0;
    fc.assert(
      fc.property(fc.array(fc.tuple(part, fc.nat(5)), { maxLength: 7 }), (items) => {
        const atoms = new Atoms();
        const parts: SentencePart[] = [{ text: 'la ' }];
        for (const [item, gap] of items) {
          parts.push('text' in item ? item : { word: atoms.add({ word: '%s', ...item }), ...item });
          if (gap > 0) parts.push({ text: ' ' });
        }
        parts.push({ text: 'gato' });
        const text = parts.map((each) => ('text' in each ? each.text : each['word'])).join('');
        const plain = translatePlainClause(text, atoms, filter);
        if (plain === undefined) return;
        plainOnes++;
        expect(plain).toBe(translateSentence(parts, filter).text);
      }),
      { numRuns: 200 },
    );
    expect(plainOnes).toBeGreaterThan(50);
  });
});

describe('a draft', () => {
  it.each([
    ['\ue000 of \ue001', '\ue000 De \ue001', '\ue000 de \ue001'],
    ['RFS error', 'RFS Fallo', 'RFS fallo'],
    ['RFS of Spain', 'RFS España', 'RFS España'],
    ['new Ana', 'Ana nueva', 'Ana nueva'],
    ['[FILE]', '[Lima]', '[LIMA]'],
    ['WARNING: no file', 'Aviso: ninguna lima', 'AVISO: ninguna lima'],
    ['Red house', 'casa roja', 'Casa roja'],
    ['File a.txt', 'a.txt lima', 'a.txt lima'],
    ['Done. Do you want it?', 'Hecho.   Lo  quieres?', 'Hecho. Lo quieres?'],
    ['Done.  It is good.', 'Hecho.   Es bueno .', 'Hecho.  Es bueno.'],
  ])('of %j gets its case and spaces', (source, translated, expected) => {
    expect(polish(source, translated)).toBe(expected);
  });

  it.each([
    ['el perro Ctrl+Casa', 'el gos Ctrl+Casa'],
    ['el perro com.perro.Gato', 'el gos com.perro.Gato'],
    ['\x1b[32mel perro\x1b[0m', '\x1b[32mel gos\x1b[0m'],
    ['el perro https://a.org/?casa=%s&gato={n}.', 'el gos https://a.org/?casa=%s&gato={n}.'],
    ['<a>https://a.org/{n}</a>y el perro', '<a>https://a.org/{n}</a>i el gos'],
    ['el perro %s.viejo', 'el gos %s.viejo'],
    ["d 'de' MMM y", "d 'de' MMM y"],
    ['el perro.El gato', 'el gos.El gat'],
    ['el perro gato() y verPerro(gato)', 'el gos gato() i verPerro(gato)'],
    ["el perro 'gato' y «gato»", "el gos 'gato' i «gat»"],
    ['--casa=GATO  el perro y el GATO', '--casa=GATO  el gos i el GATO'],
  ])('keeps what a user types, in %j', (source, expected) => {
    expect(message(source)).toBe(expected);
  });

  it('is made line by line if the rules swallow a line end', () => {
    const filter = (stream: string) =>
      stream.replace('the[\n]user', "l'user").replace('see', 'veu');
    expect(translateMessage('see the\nuser', new Atoms(), filter)).toBe('veu the\nuser');
  });

  it('is not refused for a hyphen that only looks like an option', () => {
    const filter = (stream: string) => stream.replace('case-', 'caso -');
    expect(translateMessage('it is case-less', new Atoms(), filter)).toBe('it is caso -less');
  });
});

it('takes no hyphen after a combining accent for an option', () => {
  expect(message('el perro Ze\u0301-Dac\u0327o')).toBe('el gos Zé-Daço');
});

it('reads a PO file whose lines end in CR', () => {
  expect(readPoFile('# note\rmsgid "a"\rmsgstr ""\r').entries).toHaveLength(1);
});

it('reads escapes by number as the bytes of a PO file', () => {
  expect(readPoFile('msgid "a\\303\\261o \\xf1\\033"\nmsgstr ""').entries[0].id).toBe('año ñ\x1b');
});

it('translates the targets of an XLIFF file that has one language on both sides', () => {
  const file = (language: string, target: string) =>
    `<xliff version="1.2"><file source-language="es" target-language="${language}"><body><trans-unit id="1"><source>a.key</source>${target}</trans-unit></body></file></xliff>`;
  const done = file('ca', '<target state="needs-review-translation">El gos</target>');
  expect(draft('xliff', file('es', '<target>El perro</target>')).output).toBe(done);
  expect(draft('xliff', done).output).toBe(done);
});

it('moves no word between subtitle lines of different colours', () => {
  const cue = (one: string, other: string) =>
    `1\n00:00:01,000 --> 00:00:02,000\n<font color="red">${one}</font>\n<font color="blue">${other}</font>\n`;
  const { output, events } = draft('srt', cue('el perro', 'el\\hgato'));
  expect(output).toBe(cue('el gos', 'el\\hgat'));
  expect(events).toHaveLength(2);
});
