import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readPoFile, spellField } from '../../runtime/catalogue/po-file.js';
import { draft, translator } from './support.js';

const header = (fields: string) => `msgid ""\nmsgstr ""\n${fields.replace(/.+/g, '"$&\\n"')}\n`;
const CATALAN = header(
  'Content-Type: text/plain; charset=UTF-8\nLanguage: ca\nPlural-Forms: nplurals=2; plural=(n != 1);',
);
const TEMPLATE = header(
  'Content-Type: text/plain; charset=CHARSET\nLanguage: \nPlural-Forms: nplurals=INTEGER; plural=EXPRESSION;',
);

const entries = (first: string, flags: string, one: string, many: string) => `
# A note.
#: a.c:1
${first && '#, fuzzy\n'}msgctxt "menu"
msgid "El \\"perro\\"\\n"
msgstr "${first}"

#, ${flags}
#| msgid "old"
msgid "%d señal"
msgid_plural "%d señales"
msgstr[0] "${one}"
msgstr[1] "${many}"

msgid "gato"
msgstr "mix"

#~ msgid "casa"
#~ msgstr "llar"
`;
const EMPTY = entries('', 'c-format', '', '');
const FILLED = entries('El \\"gos\\"\\n', 'fuzzy, c-format', '%d senyal', '%d senyals');

describe('a PO file', () => {
  it('gets drafts marked fuzzy and a header, keeps all else, and then stays as it is', () => {
    const { output, outcomes } = draft('po', TEMPLATE + EMPTY);
    expect([output, outcomes]).toEqual([CATALAN + FILLED, ['translated', 'translated', 'kept']]);
    expect(draft('po', output)).toMatchObject({ output, outcomes: ['kept', 'kept', 'kept'] });
  });

  it('keeps its line ends', () => {
    const windows = (text: string) => text.replaceAll('\n', '\r\n');
    expect(draft('po', windows(TEMPLATE + EMPTY)).output).toBe(windows(CATALAN + FILLED));
  });

  it('gets a header if it has none', () => {
    const { header, entries } = readPoFile(draft('po', 'msgid "perro"\nmsgstr ""').output);
    expect(header!.translations[0]).toMatch(/charset=UTF-8\n[^]*nplurals=2[^]*Language: ca\n/);
    expect(entries).toMatchObject([{ translations: ['gos'], isFuzzy: true }]);
  });

  const spanish = `${CATALAN.replace(': ca', ': es')}\nmsgid "dog"\nmsgstr "perro"\n\nmsgid "cat"\nmsgstr "gato"\n\nmsgid "new"\nmsgstr ""\n`;

  it('starts from its translations on request, once', () => {
    const { output, events } = draft('po', spanish, { fromTranslation: true });
    expect(output).toBe(
      `${CATALAN}\n#, fuzzy\nmsgid "dog"\nmsgstr "gos"\n\n#, fuzzy\nmsgid "cat"\nmsgstr "gat"\n\nmsgid "new"\nmsgstr ""\n`,
    );
    expect(events[2]).toMatchObject({ id: 'new', line: 13, outcome: 'skipped' });
    expect(draft('po', output, { fromTranslation: true }).output).toBe(output);
    expect(() => draft('po', spanish)).toThrow('--from-translation');
  });

  it('fills only what another catalogue lacks', () => {
    const update = `${CATALAN}\nmsgid "dog"\nmsgstr "ca"\n`;
    const { output } = draft('po', spanish, { fromTranslation: true, update });
    expect(output).toBe(
      `${update}\n#, fuzzy\nmsgid "cat"\nmsgstr "gat"\n\nmsgid "new"\nmsgstr ""\n`,
    );
    expect(draft('po', spanish, { fromTranslation: true, update: output }).output).toBe(output);
  });

  it('stays in its charset while that can hold the drafts', () => {
    const latin = (text: string) => Buffer.from(text.replace('UTF-8', 'ISO-8859-1'), 'latin1');
    const file = latin(`${CATALAN}\nmsgid "Es una señal"\nmsgstr ""\n`);
    const filled = `${CATALAN}\n#, fuzzy\nmsgid "Es una señal"\nmsgstr "És un senyal"\n`;
    expect(Buffer.from(translator.translateDocument(file))).toEqual(latin(filled));
    const glossary = [{ source: 'señal', target: 'σήμα' }];
    expect(String(Buffer.from(translator.translateDocument(file, { glossary })))).toBe(
      filled.replace('senyal', 'σήμα'),
    );
  });

  it.each([
    ['msgid "a"\nmsgstr "b\n', 'Line 2: msgstr needs a string'],
    ['msgid "a"\n\nmsgid "b"\nmsgstr ""', 'Line 3: expected msgstr'],
    ['msgid "a"\nmsgstr ""\n<<<<<<< HEAD\n', 'Line 3: expected msgid'],
    ['msgid "a\\q"\nmsgstr ""', 'Line 1: \\q is no escape'],
  ])('is refused when it is %j', (text, cause) => {
    expect(() => draft('po', text)).toThrow(cause);
  });

  it('reads back any string that it writes', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'ab "\\\n\t\x07é1', 'long words '.repeat(3)),
      maxLength: 40,
    });
    fc.assert(
      fc.property(text, (value) => {
        const [entry] = readPoFile(`msgid "x"\n${spellField('msgstr', value, '\n')}\n`).entries;
        expect(entry.translations).toEqual([value]);
      }),
    );
  });
});
