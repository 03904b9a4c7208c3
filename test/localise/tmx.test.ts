import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fingerprint } from '../../runtime/memory/fingerprint.js';
import { Memory } from '../../runtime/memory/memory.js';
import { indexTmx, readTmx } from '../../runtime/memory/tmx.js';
import { Languages } from '../../runtime/text/languages.js';
import { keyOf } from '../../runtime/text/sentences.js';
import { tmx, translator } from './support.js';

const languages = Languages.ofMode('spa-cat')!;
const encode = (text: string) => new TextEncoder().encode(text);

const SAMPLE = `<?xml version="1.0"?><!DOCTYPE tmx SYSTEM "tmx14.dtd"><!-- <tu> é -->
<tmx version='1.4'><header a="é'" /><body>
<tu tuid="1"><prop type="x">a</prop><tuv xml:lang="es"><seg>&quot;Añ&#111;&#x20;<ph>x</ph>€𝄞</seg ></tuv>
<tuv lang = "ca"><seg><![CDATA[<any>]]></seg></tuv></tu>
${'<tu><tuv lang="es"><seg>é &lt; a</seg></tuv><tuv lang="ca"><seg>b</seg></tuv></tu>'.repeat(3)}</body></tmx>`;

describe('the index of a TMX file', () => {
  it('takes all that XML allows', () => {
    expect(indexTmx(encode(SAMPLE), languages)?.read(0)).toEqual(['"Año €𝄞', '<any>']);
  });

  it('passes no damaged file that the full reader refuses', () => {
    const damage = fc.tuple(
      fc.nat(encode(SAMPLE).length - 1),
      fc.constantFrom(...encode('<>&/"\'= ;#!?xé'), 0xff, 0xed),
    );
    fc.assert(
      fc.property(damage, ([offset, byte]) => {
        const bytes = encode(SAMPLE).with(offset, byte);
        let indexed;
        try {
          indexed = indexTmx(bytes, languages);
        } catch (cause) {
          expect(String(cause)).toContain('no segment in both');
        }
        if (indexed === undefined) return;
        const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
        const segments = Array.from({ length: indexed.size }, (_, unit) => indexed.read(unit));
        expect(readTmx(text, languages)).toEqual(segments.filter(Boolean));
      }),
      { numRuns: 3000 },
    );
  });

  it('finds a segment however the file spells it', () => {
    const spellings = [
      'a',
      'É',
      'e\u0301',
      '한',
      '\u1112\u1161',
      'я',
      '𝄞',
      '’',
      '.',
      '…',
      ' ',
      '\n',
    ];
    const markup = ['&amp;', '&#34;', '&#233;', '&#46;', '<ph>z</ph>', '<hi>b</hi>', '<!--c-->'];
    const content = fc.array(fc.constantFrom(...spellings, ...markup), { maxLength: 30 });
    fc.assert(
      fc.property(content, (parts) => {
        const text = tmx({ [`x${parts.join('')}`]: 'found' });
        const [[source]] = readTmx(text, languages);
        const memory = new Memory();
        memory.add(indexTmx(encode(text), languages)!);
        expect(fingerprint(keyOf(source))).toBe(fingerprint(source));
        expect(memory.get(source.normalize('NFD'))).toBe('found');
      }),
      { numRuns: 300 },
    );
  });

  it('keeps the first translation when a later one is met by way of its target', () => {
    const memory = tmx({ Casa: 'Llar', 'Casa ': 'Perro' });
    expect(translator.translate('Perro\n\nCasa', { memory })).toBe('Gos\n\nLlar');
  });

  it.each([
    ['UTF-16', Buffer.from(`\ufeff${tmx({ Año: 'Anyada' })}`, 'utf16le')],
    [
      'Latin-1',
      Buffer.from(tmx({ Año: 'Anyada' }).replace('?>', ' encoding="latin1"?>'), 'latin1'),
    ],
    ['a document type of its own', tmx({ Año: 'Anyada' }).replace('?>', '?><!DOCTYPE tmx [ ]>')],
  ])('is made of a file with %s', (_, memory) => {
    expect(translator.translate('Año', { memory })).toBe('Anyada');
  });

  it('leaves the line of a fault to be told, even in a unit that no text needs', () => {
    const memory = encode(tmx({ Casa: 'Llar', 'a & b': 'c' }));
    expect(() => translator.translate('', { memory })).toThrow('Line 4: write "&" as "&amp;"');
  });
});
