// Generated documents in each format, through a bundled pair.

import { join } from 'node:path';
import fc from 'fast-check';
import { XMLValidator } from 'fast-xml-parser';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { build } from '../../compiler/index.js';
import type { Translator } from '../../runtime/api.js';
import { folderWith } from '../support/files.js';
import { elementsOf, rendered, treeOf } from './judges.js';

const [{ folder }] = await build({
  dir: join(PACKAGE_ROOT, 'pairs/spa-cat'),
  modes: ['spa-cat'],
  out: folderWith(),
});
const translator: Translator = await (await import(join(folder, 'index.mjs'))).createTranslator();

const RUNS = { numRuns: 100 };
const prose = fc.constantFrom(
  'el perro ',
  'de la ',
  'mi ',
  'señal ',
  'tengo que ',
  'xyzzy ',
  'compró. ',
  'a el ',
  ', ',
);

/** Text, pieces to be kept, and pairs of markup around more of the same. */
function nested(text: fc.Arbitrary<string>, kept: string[], pairs: [string, string][]) {
  return fc.letrec<{ content: string }>((tie) => ({
    content: fc
      .array(
        fc.oneof(
          { maxDepth: 3 },
          text,
          text,
          fc.constantFrom(...kept),
          fc
            .tuple(fc.constantFrom(...pairs), tie('content'))
            .map(([[open, close], inner]) => open + inner + close),
        ),
        { maxLength: 6 },
      )
      .map((parts) => parts.join('')),
  })).content;
}

const all = (pattern: RegExp, text: string) => (text.match(pattern) ?? []).sort();

function translateParts(parts: Record<string, string>) {
  const entries = Object.entries(parts).map(([name, text]) => [name, strToU8(text)]);
  const translated = unzipSync(translator.translateDocument(zipSync(Object.fromEntries(entries))));
  return Object.fromEntries(
    Object.entries(translated).map(([name, bytes]) => [name, strFromU8(bytes)]),
  );
}

describe('with spa-cat', () => {
  test.each([
    [
      'html',
      '<html lang="es"><p title="El perro">Veo el <code>perro</code> y el <b>perro</b>. <i lang=en>el perro</i>',
      '<html lang="ca"><p title="El gos">Veig el <code>perro</code> i el <b>gos</b>. <i lang=en>el perro</i>',
    ],
    [
      'markdown',
      '# El perro\n\nVeo el `perro` y el **perro**.\n',
      '# El gos\n\nVeig el `perro` i el **gos**.\n',
    ],
    ['latex', '\\section{El perro}\\label{perro}', '\\section{El gos}\\label{perro}'],
    ['mediawiki', "Veo el [[perro|perro]] y el ''perro''.", "Veig el [[perro|gos]] i el ''gos''."],
    ['rtf', "{\\rtf1 El {\\b perro} est\\'e1}", '{\\rtf1 El {\\b gos} est\\u224?}'],
  ])('%s', (format, source, expected) => {
    expect(translator.translate(source, { format })).toBe(expected);
  });

  test('a protected word is not an unknown one', () => {
    expect(translator.translate('el <code>x</code>', { format: 'html', strict: true })).toBe(
      'el <code>x</code>',
    );
  });

  test("LaTeX's bytes agree with its inputenc", () => {
    const translate = (option: string) =>
      Buffer.from(
        translator.translateDocument(
          strToU8(`\\documentclass{a}\\usepackage[${option}]{inputenc}\\begin{document}est\\'a`),
        ),
      ).toString('latin1');
    expect(translate('latin1')).toMatch(/està$/);
    expect(translate('ascii')).toMatch(/est\\`\{a\}$/);
  });

  test("a Word file's language changes, and a run in another stays", () => {
    const run = (text: string, language: string) =>
      `<w:r><w:rPr><w:lang w:val="${language}"/></w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
    const parts = (text: string, language: string) => ({
      'word/document.xml': `<w:p>${run(text, language)}${run('perro', 'it-IT')}</w:p>`,
      'word/styles.xml': `<w:docDefaults><w:lang w:val="${language}"/></w:docDefaults>`,
      'docProps/core.xml': `<c><dc:language>${language}</dc:language></c>`,
    });
    expect(translateParts(parts('el perro y ', 'es-MX'))).toEqual(parts('el gos i ', 'ca-ES'));
  });

  test("a book's pages, contents and title", () => {
    const book = (text: string, language: string) => ({
      mimetype: 'application/epub+zip',
      'META-INF/container.xml': '<container><rootfile full-path="a/b.opf"/></container>',
      'a/b.opf': `<package><dc:title>${text}</dc:title><dc:language>${language}</dc:language><item href="c%20d.htm" media-type="application/xhtml+xml"/><item href="../toc" media-type="application/x-dtbncx+xml"/></package>`,
      'a/c d.htm': `<?xml version="1.0"?><html lang="${language}"><script src="a"/><p>${text}</p></html>`,
      toc: `<ncx><text>${text}</text></ncx>`,
    });
    expect(Object.entries(translateParts(book('El perro', 'es')))).toEqual(
      Object.entries(book('El gos', 'ca')),
    );
    const lock = { 'META-INF/encryption.xml': '<CipherReference URI="a/c%20d.htm"/>' };
    expect(() => translateParts({ ...book('', 'es'), ...lock })).toThrow('DRM');
  });
});

describe('any document', () => {
  test('in Markdown renders to the same elements', () => {
    const signs = fc.constantFrom(
      ...'*_`[]"\\<#',
      '**',
      '\n',
      '\n\n',
      '  \n',
      '\n- ',
      '\n> ',
      '\n1. ',
      '\n    ',
      '\n```\n',
      '\n[mi]: a\n',
    );
    const pairs: [string, string][] = [
      ['*', '*'],
      ['**', 'a** '],
      ['[', '](b)'],
      ['![', '](c)'],
      ['<b>', '</b>'],
      ['\n# ', '\n'],
    ];
    fc.assert(
      fc.property(
        nested(fc.oneof(prose, signs), ['`perro` ', '<http://a.b> ', '&amp;', '[mi] '], pairs),
        (source) => {
          const translated = rendered(translator.translate(source, { format: 'markdown' }));
          const judge = source.includes('<b>')
            ? elementsOf
            : (html: string) => treeOf(html, 'sorted');
          expect(judge(translated)).toBe(judge(rendered(source)));
        },
      ),
      RUNS,
    );
  });

  test('in HTML keeps its elements, targets and code', () => {
    const kept = [
      '<code>el perro</code> ',
      '<img src=a alt="mi">',
      '<br>',
      '<script>mi<b</script>',
      '<a href=b>mi perro</a> ',
      '<input name=c>',
    ];
    const pairs: [string, string][] = [
      ['<b>', '</b>'],
      ['<span id=d>', '</span>'],
      ['<div>', '</div>'],
      ['<q lang=fr>', '</q>'],
    ];
    fc.assert(
      fc.property(nested(prose, kept, pairs), (source) => {
        expect(elementsOf(translator.translate(source, { format: 'html' }))).toBe(
          elementsOf(source),
        );
      }),
      RUNS,
    );
  });

  const balanced = (text: string) => {
    let depth = 0;
    return (
      [...text].every((sign) => (depth += sign === '{' ? 1 : sign === '}' ? -1 : 0) >= 0) &&
      depth === 0
    );
  };

  test.each<[string, string[], [string, string][], RegExp]>([
    [
      'latex',
      ['\\ref{KEEP mi} ', '$KEEP mi$ ', '% KEEP mi\n', '\n\n', '\\\\ ', '\\small '],
      [
        ['\\emph{', '}'],
        ['{', '}'],
        ['\\footnote{', '}'],
      ],
      /KEEP mi|\\\w+|\n\n|#/g,
    ],
    [
      'mediawiki',
      ['{{KEEP mi}} ', '[[KEEP mi|mi]] ', '\n* ', '\n\n', '<math>KEEP mi</math> '],
      [
        ['<b>', '</b>'],
        ["'''mi ", " mi''' "],
      ],
      /KEEP mi|^[*#]+ |'''|<\/?\w+>|\[\[|\]\]/gm,
    ],
    [
      'rtf',
      [
        '{\\deleted KEEP mi}',
        '\\par ',
        '{\\*\\a KEEP mi}',
        '{\\field{\\*\\fldinst PAGE}{\\fldrslt KEEP mi}}',
      ],
      [
        ['{\\b ', '}'],
        ['{\\footnote ', '}'],
      ],
      /KEEP mi|\\(?!u\d)\w+/g,
    ],
  ])('in %s keeps its commands and what they protect', (format, kept, pairs, pattern) => {
    fc.assert(
      fc.property(nested(prose, kept, pairs), (source) => {
        const translated = translator.translate(`{${source}}`, {
          format,
          markUnknown: format !== 'latex',
        });
        expect(all(pattern, translated)).toEqual(all(pattern, `{${source}}`));
        expect(balanced(translated)).toBe(true);
      }),
      RUNS,
    );
  });

  const field = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
  test.each<[string, string, string, string[], [string, string][]]>([
    [
      'word/document.xml',
      'w:p',
      '<w:r><w:t>$</w:t></w:r>',
      [
        `${field('begin')}<w:r><w:instrText>MERGEFIELD a</w:instrText></w:r><w:r><w:t>KEEP mi</w:t></w:r>${field('end')}`,
        '<w:del><w:r><w:delText>KEEP mi</w:delText></w:r></w:del>',
        '<w:r><w:tab/></w:r>',
      ],
      [
        ['<w:hyperlink>', '</w:hyperlink>'],
        ['<w:bookmarkStart w:id="1"/>', '<w:bookmarkEnd w:id="1"/>'],
        ['<w:sdt><w:sdtPr/><w:sdtContent>', '</w:sdtContent></w:sdt>'],
      ],
    ],
    [
      'ppt/slides/1.xml',
      'a:p',
      '<a:r><a:t>$</a:t></a:r>',
      ['<a:fld><a:t>KEEP mi</a:t></a:fld>', '<a:br/>'],
      [['', '']],
    ],
    [
      'content.xml',
      'text:p',
      '$',
      ['<text:date>KEEP mi</text:date>', '<text:s/>', '<text:tab/>'],
      [
        ['<text:span>', '</text:span>'],
        ['<text:a>', '</text:a>'],
        ['<text:note><text:p>', '</text:p></text:note>'],
      ],
    ],
  ])('with %s stays well formed, with each element once', (name, paragraph, run, kept, pairs) => {
    const elements = /KEEP mi|<(?!\w:[rt][ >])[\w:]+|<w:sdt><w:sdtPr\/><w:sdtContent>/g;
    fc.assert(
      fc.property(
        nested(
          prose.map((text) => run.replace('$', text)),
          kept,
          pairs,
        ),
        (content) => {
          const source = `<${paragraph}>${content}</${paragraph}>`;
          const main = name.startsWith('ppt') ? { 'ppt/presentation.xml': '<a/>' } : {};
          const translated = translateParts({ ...main, [name]: source })[name];
          expect(XMLValidator.validate(translated)).toBe(true);
          expect(all(elements, translated)).toEqual(all(elements, source));
        },
      ),
      RUNS,
    );
  });

  test('in Excel keeps the cells that are read, and only those', () => {
    const xmlns = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
    const row = fc.integer({ min: 1, max: 5 });
    const readers: [(area: string) => string, isBlind?: boolean][] = [
      [(area) => `<sheetData><row r="9"><c><f>COUNTIF(${area},"a")</f></c></row></sheetData>`],
      [(area) => `<sheetData><row r="9"><c><f>SUM(${area})</f></c></row></sheetData>`, true],
      [(area) => `<sheetData><row r="9"><c><f>SUM(LEN('S'!${area}))</f></c></row></sheetData>`],
      [(area) => `<sheetData></sheetData><dataValidation type="list" sqref="${area}"/>`],
      [
        (area) =>
          `<sheetData></sheetData><conditionalFormatting sqref="${area}"><cfRule type="cellIs"><formula>"a"</formula></cfRule></conditionalFormatting>`,
      ],
    ];
    fc.assert(
      fc.property(row, row, fc.constantFrom(...readers), (one, other, [reader, isBlind]) => {
        const rows = '<row><c t="s"><v>0</v></c></row>'.repeat(5);
        const parts = translateParts({
          'xl/workbook.xml': '<workbook><sheet name="S" r:id="a"/></workbook>',
          'xl/_rels/workbook.xml.rels': '<r><Relationship Id="a" Target="worksheets/1.xml"/></r>',
          'xl/worksheets/1.xml': `<w ${xmlns}>${reader(`A${one}:A${other}`).replace('<sheetData>', `$&${rows}`)}</w>`,
          'xl/sharedStrings.xml': `<sst ${xmlns}><si><t>perro</t></si></sst>`,
        });
        const strings = parts['xl/sharedStrings.xml'].match(/\w+(?=<\/t>)/g) ?? [];
        const shown = parts['xl/worksheets/1.xml']
          .match(/\d+(?=<\/v>)/g)
          ?.map((index) => strings[+index]);
        const isRead = (at: number) => !isBlind && (at - one) * (at - other) <= 0;
        expect(shown).toEqual([1, 2, 3, 4, 5].map((at) => (isRead(at) ? 'perro' : 'gos')));
      }),
      RUNS,
    );
  });
});
