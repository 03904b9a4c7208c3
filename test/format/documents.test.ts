import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { isTranslationError } from '../../runtime/errors.js';
import { linkFormats, toySpanish } from './support.js';

const translator = (await linkFormats(['txt', 'html', 'xml', 'docx', 'pptx', 'xlsx', 'odt']))(
  toySpanish,
);

function archive(parts: Record<string, string>) {
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])),
  );
}

function translateParts(parts: Record<string, string>) {
  const entries = Object.entries(unzipSync(translator.translateDocument(archive(parts))));
  return Object.fromEntries(entries.map(([name, bytes]) => [name, strFromU8(bytes)]));
}

const translatePart = (name: string, xml: string) => translateParts({ [name]: xml })[name];

describe('docx', () => {
  const BOLD = '<w:rPr><w:b/></w:rPr>';
  const run = (text: string, format = '') =>
    `<w:r>${format}<w:t xml:space="preserve">${text}</w:t></w:r>`;
  const field = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
  const linkTo = (text: string) =>
    `${field('begin')}<w:r><w:instrText>REF the</w:instrText></w:r>${field('separate')}${run(text)}${field('end')}`;
  const commented = (text: string) =>
    `<w:commentRangeStart w:id="0"/>${run(text)}<w:commentRangeEnd w:id="0"/>`;
  const box = (text: string) => `<w:r><w:drawing><w:p>${run(text)}</w:p></w:drawing></w:r>`;
  const control = (inner: string) =>
    `<w:sdt><w:sdtPr/><w:sdtContent><w:commentRangeStart/>${inner}</w:sdtContent></w:sdt>`;
  const SYMBOL = '<w:rPr><w:rFonts w:ascii="Wingdings 2"/></w:rPr>';
  const merged = linkTo('the').replace('REF', 'MERGEFIELD');
  const marked = (text: string) =>
    `<w:bookmarkStart w:id="1"/>${run(text)}<w:bookmarkEnd w:id="1"/>`;
  const inserted = (id: number, text: string) => `<w:ins w:id="${id}">${run(text)}</w:ins>`;
  const KEPT =
    '<m:oMath><m:r><m:t>the</m:t></m:r></m:oMath><w:del><w:r><w:delText>the</w:delText></w:r></w:del>';

  test.each([
    [
      'a run follows its word',
      run('the ') + run('red', BOLD) + run(' house, less'),
      run('la casa ') + run('roja', BOLD) + run(', &lt;&amp;&gt;'),
    ],
    [
      'a split word',
      '<w:r w:rsidR="1"><w:t>ho</w:t></w:r>\n <w:proofErr/><w:bookmarkEnd/>' + run('use'),
      run('casa') + '<w:bookmarkEnd/>',
    ],
    [
      'a comma in a run of its own',
      run('house') + run(',', BOLD) + run(' the'),
      run('casa') + run(',', BOLD) + run(' la'),
    ],
    [
      'a break',
      `<w:r>${BOLD}<w:t>red</w:t><w:br/><w:t>house</w:t></w:r>`,
      `${run('roja', BOLD)}<w:r>${BOLD}<w:br/></w:r>${run('casa', BOLD)}`,
    ],
    ['a field', linkTo('red') + run(' house'), run('casa ') + linkTo('roja')],
    ['a comment', commented('red') + run(' house'), run('casa ') + commented('roja')],
    [
      "an online editor's comment, which starts inside a content control",
      control(run('red')) + run(' house'),
      `<w:commentRangeStart/>${run('casa ')}${control(run('roja')).replace('<w:commentRangeStart/>', '')}`,
    ],
    ['a text box', run('red ') + box('the') + run('house'), run('casa ') + box('la') + run('roja')],
    [
      'a merge field, which takes in no word',
      run('red ') + merged + run(' house'),
      merged + run(' roja casa'),
    ],
    ['a bookmark', marked('red') + run(' house'), run('casa ') + marked('roja')],
    [
      'an insertion that the rules part',
      inserted(4, 'the red') + run(' house'),
      inserted(4, 'la') + run(' casa ') + inserted(1_000_000_401, 'roja'),
    ],
    ['an insertion inside a word', run('hous') + inserted(1, 'e'), run('cas') + inserted(1, 'a')],
    ['boxes to tick', run('☐ red ☐ house'), run('☐ roja ') + run('☐ casa')],
    ['a font of symbols', run('the ') + run('the', SYMBOL), run('la ') + run('the', SYMBOL)],
    ['formulas and deletions', run('the') + KEPT, run('la') + KEPT],
  ])('%s', (_, source, expected) => {
    const paragraph = (runs: string) => `<w:p><w:pPr><w:jc/></w:pPr>${runs}</w:p>`;
    expect(translatePart('word/document.xml', paragraph(source))).toBe(paragraph(expected));
  });

  test('parts without text keep their bytes and their order', () => {
    const parts = {
      'word/glossary/document.xml': `<w:p>${run('the')}</w:p>`,
      'word/document2.xml': '\ufeff<w:p><w:r w:rsidR="1"><w:t>12</w:t></w:r></w:p>',
      'word/media/a.png': '\0the',
    };
    expect(Object.entries(unzipSync(translator.translateDocument(archive(parts))))).toEqual(
      Object.entries(unzipSync(archive(parts))),
    );
  });

  test('a namespace may have any prefix', () => {
    const xmlns = 'xmlns:n="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
    expect(
      translatePart('word/document.xml', `<n:p ${xmlns}><n:r><n:t>the</n:t></n:r></n:p>`),
    ).toContain('>la<');
  });
});

test('pptx', () => {
  const slide = (first: string, second: string) =>
    `<a:p>${first}${second}<a:fld><a:t>the</a:t></a:fld><a:endParaRPr/></a:p>`;
  const [plain, bold] = ['', ' b="1"'].map(
    (format) => (text: string) => `<a:r><a:rPr${format}/><a:t>${text}</a:t></a:r>`,
  );
  const parts = {
    'ppt/presentation.xml': '<p/>',
    'ppt/slides/slide1.xml': slide(bold('red'), plain(' house')),
  };
  expect(translateParts(parts)['ppt/slides/slide1.xml']).toBe(slide(plain('casa '), bold('roja')));
});

test('odt', () => {
  const note = (text: string) =>
    `<text:note><text:note-citation>the</text:note-citation><text:p>${text}</text:p></text:note>`;
  expect(
    translatePart('content.xml', `<text:p><text:span>red</text:span> house${note('the')}</text:p>`),
  ).toBe(`<text:p>casa <text:span>roja</text:span>${note('la')}</text:p>`);
});

describe('a faulty archive', () => {
  const good = archive({ 'content.xml': `<text:p>${'the house '.repeat(30)}</text:p>` });

  test.each([
    [good.subarray(0, 60), 'damaged'],
    [new Uint8Array(), 'This file is empty'],
    [archive({ 'content.xml': '' }), 'save it again'],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), 'password'],
    [archive({ 'a.txt': '' }), 'lacks content.xml'],
    [archive({ 'content.xml': '<a><b></a>' }), 'content.xml: The XML has a stray </a>'],
    [archive({ 'content.xml': '<a>' }), 'ends inside <a>'],
    [archive({ 'content.xml': '<a>'.repeat(10_001) }), 'nests deeper'],
    [archive({ 'content.xml': ' '.repeat(2 ** 20 + 1) }), 'limit of 1 MB'],
  ])('%# is refused', (bytes, cause) => {
    expect(() =>
      translator.translateDocument(bytes, { format: 'odt', unpackLimit: 2 ** 20 }),
    ).toThrow(cause);
  });

  test('gives the right text or a clear error, whichever byte is wrong', () => {
    const expected = unzipSync(translator.translateDocument(good));
    fc.assert(
      fc.property(fc.nat(good.length - 1), fc.nat(255), (index, byte) => {
        let translated;
        try {
          translated = translator.translateDocument(good.with(index, byte), { format: 'odt' });
        } catch (cause) {
          return isTranslationError(cause);
        }
        return (
          strFromU8(unzipSync(translated)['content.xml']) === strFromU8(expected['content.xml'])
        );
      }),
      { numRuns: 300 },
    );
  });
});

describe('charsets', () => {
  const translate = (text: string, from: BufferEncoding, options = {}, to = from) =>
    Buffer.from(
      translator.translateDocument(Buffer.from(text, from), { format: 'html', ...options }),
    ).toString(to);

  test.each([
    ['<meta charset=iso-8859-1>', 'é child euro', 'é niño &#8364;'],
    [
      '<meta http-equiv=Content-Type content="text/html; charset=windows-1252">',
      '\x93child euro',
      '\x93niño \x80',
    ],
    ['<?xml version="1.0" encoding="us-ascii"?>', 'child', 'ni&#241;o'],
    ['<meta charset="utf8mb4">', 'child', 'ni&#241;o'],
    ['<meta charset="unicode">', 'child', 'ni\xc3\xb1o'],
    ['<meta name=a content="charset=utf-8"><body>', 'child', 'ni&#241;o'],
    ['<meta charset="shift_jis">', '\x93\xfa child', '\x93\xfa ni&#241;o'],
  ])('%s', (head, source, expected) => {
    expect(translate(head + source, 'latin1')).toBe(head + expected);
  });

  test.each(['utf8', 'utf16le'] as const)(
    'a byte-order mark in %s outranks the declaration',
    (encoding) => {
      expect(translate('\ufeff<meta charset=latin1>child', encoding)).toBe(
        '\ufeff<meta charset=latin1>niño',
      );
    },
  );

  test('a guess is announced, and the translation is in the declared charset', () => {
    const guesses: string[] = [];
    const onGuess = (guess: string) => guesses.push(guess);
    expect(translate('<meta charset=utf-8>é', 'latin1', { onGuess }, 'utf8')).toBe(
      '<meta charset=utf-8>é',
    );
    expect(guesses).toEqual(['reading it as Windows-1252']);
  });

  test('faults are named', () => {
    expect(() => translate('<?xml encoding="klingon"?>', 'utf8', { format: 'xml' })).toThrow(
      '"klingon" is unknown',
    );
    expect(() => translate('\xc3\xa9\xc3\xa9\n\xff', 'latin1')).toThrow(
      'Line 2 is not valid UTF-8',
    );
    expect(() => translator.translateDocument(strToU8('the'))).toThrow('cannot be told');
  });

  test('plain text comes out in UTF-8', () => {
    expect(translate('é child', 'latin1', { format: 'txt' }, 'utf8')).toBe('é niño');
  });
});
