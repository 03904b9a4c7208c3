import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rowsOf } from '../../runtime/glossary/table.js';
import { message, translator } from './support.js';

function withTerms(rows: string, text: string) {
  const warnings: string[] = [];
  const glossary = `source;target;pos;like\n${rows}`;
  const output = translator.translate(text, { glossary, onWarning: (each) => warnings.push(each) });
  return { output, warnings };
}

describe('a term', () => {
  it.each([
    [
      'inflects, and its neighbours agree',
      'coche;bicicleta',
      'Los coches nuevos. EL COCHE.',
      'Les bicicletes noves. LA BICICLETA.',
    ],
    [
      'may be capitalised in its cells',
      'Coche;Bicicleta',
      'Los coches nuevos',
      'Les bicicletes noves',
    ],
    [
      'inflects like another word',
      'coche;andròmina;;casa',
      'Los coches nuevos',
      'Les andròmines noves',
    ],
    ['passes the post-generator', 'coche;andròmina;;casa', 'El coche', "L'andròmina"],
    ['may be an adjective', 'nuevo;blanc', 'Las casas nuevas', 'Les cases blanques'],
    ['may be a verb', 'comer;cantar', 'Los niños comen', 'Els nens canten'],
    ['counts only as its part of speech', 'comer;casa;noun', 'Los niños comen', 'Els nens mengen'],
    [
      'may have several words on each side',
      'libro rojo;casa blanca',
      'Los libros rojos y el libro',
      'Les cases blanques i el llibre',
    ],
    [
      'may have a part that does not inflect',
      'coche;casa de camp',
      'Los coches nuevos',
      'Les cases de camp noves',
    ],
    ['may run over a line end', 'libro rojo;casa', 'El libro\nrojo es nuevo', 'La casa\nés nova'],
    ['may be unknown to the analyser', 'widget;casa', 'Los widgets nuevos', 'Les cases noves'],
    [
      'is never translated if both sides are alike',
      'Perro;Perro',
      'El Perro y el perro',
      'El Perro i el gos',
    ],
    [
      'keeps each of its forms then',
      'perro;perro',
      'Perros y el perro nuevo',
      'Perros i el perro nou',
    ],
    [
      'may hold the signs of the stream',
      'C++;C++\nA/B;<a>$^',
      'El C++ y el A/B',
      'El C++ i el <a>$^',
    ],
  ])('%s', (_, rows, text, expected) => {
    expect(withTerms(rows, text).output).toBe(expected);
  });

  it('is used as written, with one warning, if nothing tells how it inflects', () => {
    const { output, warnings } = withTerms('gato;casa\nperro;blorp', 'Los perros y el perro');
    expect(output).toBe('Els blorp i el blorp');
    expect(warnings).toEqual([expect.stringMatching(/^Line 3 of the glossary: .*"blorp".*"like"/)]);
  });

  it('holds in markup and in messages, and only where it is given', () => {
    const glossary = [
      { source: 'libro rojo', target: 'casa' },
      { source: 'coche', target: 'casa' },
    ];
    expect(
      translator.translate('<p>El <b>libro rojo</b> nuevo</p>', { format: 'html', glossary }),
    ).toMatch(/^<p>La <b>casa<\/b> nova/);
    expect(message('%d coches nuevos', { glossary })).toBe('%d cases noves');
    expect(translator.translate('El coche')).toBe('El cotxe');
  });

  it('is found however the text is cut into pieces', () => {
    const glossary = 'source,target\nlibro rojo de Ana,casa\nlibro rojo,bicicleta\nC++,C++';
    const words = fc.array(
      fc.constantFrom('el ', 'libro ', 'rojo ', 'de ', 'Ana ', 'C', '+', '. '),
      { maxLength: 20 },
    );
    fc.assert(
      fc.property(words, (pieces) => {
        const session = translator.createSession({ glossary });
        const output = pieces.map((piece) => session.write(piece)).join('') + session.end();
        expect(output).toBe(translator.translate(pieces.join(''), { glossary }));
        expect(output).not.toMatch(/_term|llibre vermell/i);
      }),
    );
  });
});

describe('a glossary', () => {
  const tbx = (entry: string, language: string, group: string) =>
    `<martif><text><body><${entry}><${language} xml:lang="es-ES"><${group}><term>señal</term></${group}></${language}>
<${language} xml:lang="ca"><${group}><term>gos</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></${group}>
<${group}><term>casa</term><termNote type="partOfSpeech">noun</termNote></${group}></${language}></${entry}></body></text></martif>`;

  it.each<[string, string | Uint8Array]>([
    ['with commas and quotes', '"Target","Note","SOURCE"\r\n"casa","a, ""b""\r\nc","señal"\r\n'],
    [
      'with tabs and a title',
      'My terms\n\n Source \tTarget\tPart of speech\n\t\t\nseñal\tcasa\tNoun\t\n',
    ],
    ['in UTF-16', Buffer.from('\ufeffsource\ttarget\nseñal\tcasa', 'utf16le')],
    ['in Windows-1252', Buffer.from('sep=;\nsource;target\nseñal;casa', 'latin1')],
    ['with decomposed accents', '\ufeffsource;target\nsen\u0303al;casa'],
    ['in TBX 2', tbx('termEntry', 'langSet', 'tig')],
    ['in TBX 3', tbx('conceptEntry', 'langSec', 'termSec')],
  ])('is read %s', (_, glossary) => {
    expect(translator.translate('Las señales', { glossary })).toBe('Les cases');
  });

  it.each([
    ['perro;gos', 'Line 1: a glossary starts with the headings'],
    ['source;target\na;b\nperro;', 'Line 3: a term needs both'],
    ['source,target\nperro,gos,ca', 'Line 2: this row has more cells'],
    ['source;target\n"perro;gos\n', 'Line 2: this quotation mark'],
    ['source;target;pos\na;b;thing', 'Line 2: "thing" is no part of speech'],
    ['<martif><termEntry></martif>', 'Line 1: <termEntry> must be closed'],
  ])('is refused when it is %j', (content, cause) => {
    expect(() => translator.translate('', { glossary: { name: 'g.csv', content } })).toThrow(
      `In g.csv: ${cause}`,
    );
  });

  it('has the cells that a spreadsheet wrote', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a ";\n') });
    fc.assert(
      fc.property(fc.array(fc.array(cell, { minLength: 2, maxLength: 4 })), (rows) => {
        const quoted = (text: string) =>
          /[";\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
        const text = rows.map((cells) => `${cells.map(quoted).join(';')}\r\n`).join('');
        expect(Array.from(rowsOf(text, ';'), ({ cells }) => cells)).toEqual(rows);
      }),
    );
  });
});
