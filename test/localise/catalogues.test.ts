import { parse as parseFluent } from '@fluent/syntax';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { draft, translator } from './support.js';

/** Each «source|translation» is the source in the input, and the translation in the output. */
function expectTranslation(format: string, both: string, options = {}) {
  const side = (index: number) => both.replace(/«([^]*?)\|([^]*?)»/g, (...found) => found[index]);
  expect(draft(format, side(1), options).output).toBe(side(2));
  return side(2);
}

/** Each «text» is what the update adds to the target. */
function expectUpdate(format: string, source: string, target: string) {
  const updated = target.replace(/[«»]/g, '');
  expect(draft(format, source, { update: target.replace(/«[^]*?»/g, '') }).output).toBe(updated);
  expect(draft(format, source, { update: updated }).output).toBe(updated);
}

describe('JSON', () => {
  it('changes only messages', () => {
    expectTranslation(
      'json',
      `{ "@@locale": "«es|ca»", // el perro
\t"perro": "«perro|gos»", "@perro": { "description": "perro" },
\t"casa": { "b": ["«gato|gat»", 1, null], "c_other": "{{count}} «\\"perros\\"\\n|\\"gossos\\"\\n»" },
\t"d": { "message": "«perro|gos» $X$", "description": "perro", "placeholders": { "x": { "content": "perro" } } },
}`,
    );
  });

  it('is updated with what it lacks, in the order of the source', () => {
    const source = JSON.stringify(
      { a: 'perro', b: 'gato', c: { d: 'agua', e: 'casa' }, f: { g: 'perro' }, h: 'gato' },
      undefined,
      2,
    );
    expectUpdate(
      'json',
      source,
      `{
  «"a": "gos",
  »"b": "mix",
  "c": {
    "d": "beguda"«,
    "e": "casa"»
  },
  "f": {«
    "g": "gos"
  »},
  "h": "«gat»",
  "old": "vell"
}`,
    );
  });

  it('gets every key that a target lacks, and loses none of its values', () => {
    const key = fc.constantFrom('a', 'b', 'c', 'd');
    const catalogue = (value: string) =>
      fc.dictionary(key, fc.dictionary(key, fc.constant(value)), { noNullPrototype: true });
    fc.assert(
      fc.property(
        catalogue('perro'),
        catalogue('ca'),
        fc.constantFrom(0, 2),
        (source, target, indent) => {
          const spell = (value: object) => JSON.stringify(value, undefined, indent);
          const expected = JSON.parse(spell(source).replaceAll('perro', 'gos'));
          for (const [name, group] of Object.entries(target))
            expected[name] = { ...expected[name], ...group };
          expect(
            JSON.parse(draft('json', spell(source), { update: spell(target) }).output),
          ).toEqual(expected);
        },
      ),
    );
  });
});

describe('XLIFF', () => {
  it('1.2 gets targets for review, and keeps those that it has', () => {
    const output = expectTranslation(
      'xliff',
      `<xliff version="1.2"><file source-language="es"«| target-language="ca"»><body>
  <trans-unit id="1">
    <source>El <g id="a">perro</g> &amp; <x id="b"/> <ph id="c">perro</ph></source>«|
    <target state="needs-review-translation">El <g id="a">gos</g> &amp; <x id="b"/> <ph id="c">perro</ph></target>»
    <note>perro</note>
  </trans-unit>
  <trans-unit id="2"><source>gato</source><target«/>| state="needs-review-translation">gat</target>»</trans-unit>
  <trans-unit id="3"><source>gato</source><target state="«new|needs-review-translation»">«gato|gat»</target></trans-unit>
  <trans-unit id="4"><source>gato</source><target>mix</target></trans-unit>
  <group translate="no"><trans-unit id="5"><source>gato</source></trans-unit></group>
</body></file></xliff>`,
    );
    expect(draft('xliff', output).output).toBe(output);
  });

  it('2 keeps what lies between markers that say not to translate', () => {
    const kept = '<sm id="m" translate="no"/>el <pc id="1">perro</pc><em startRef="m"/>';
    const { output } = draft(
      'xliff',
      `<xliff version="2.0" srcLang="es"><file id="f"><unit id="1"><segment><source>perro ${kept} gato</source></segment></unit></file></xliff>`,
    );
    expect(output).toContain(`<target>gos ${kept} gat</target>`);
  });

  it('2 does too, and can start from its targets', () => {
    const state = '«| state="translated" subState="pairsmith:needs-review-translation"»';
    const file = (languages: string, content: string) =>
      `<xliff version="2.0" ${languages}><file id="f"><unit id="1"><segment${state}>${content}</segment></unit></file></xliff>`;
    expectTranslation(
      'xliff',
      file(
        'srcLang="es"«| trgLang="ca"»',
        '<source><pc id="1">perro</pc></source>«|<target><pc id="1">gos</pc></target>»',
      ),
    );
    expectTranslation(
      'xliff',
      file('srcLang="en" trgLang="«es|ca»"', '<source>dog</source><target>«perro|gos»</target>'),
      { fromTranslation: true },
    );
  });
});

describe("Android's strings", () => {
  it('change, with their escapes, but references and untranslatable ones stay', () => {
    expectTranslation(
      'android',
      `<resources xmlns:xliff="x">
  <!-- perro -->
  <string name="a">«El agua|L\\'aigua»\\n<b>«perro|gos»</b> <xliff:g id="perro">perro %1$s</xliff:g></string>
  <string name="b" translatable="false">perro</string>
  <string name="c">@string/perro</string>
  <string name="d">"  «perro|gos» &amp; «gato|gat»"</string>
  <string name="e"><![CDATA[<i>«perro|gos»</i> & «gato|gat»]]></string>
  <plurals name="f"><item quantity="other">%d «perros|gossos»</item></plurals>
  <string-array name="g"><item>«gato|gat»</item></string-array>
  <color name="h">perro</color>
</resources>`,
    );
  });

  it('are updated', () => {
    const source =
      '<resources xmlns:xliff="x">\n  <string name="a">perro</string>\n  <string name="b" translatable="false">x</string>\n  <string name="c">gato <xliff:g>%s</xliff:g></string>\n</resources>\n';
    expectUpdate(
      'android',
      source,
      '<resources« xmlns:xliff="x"»>\n  <string name="a">ca</string>«\n  <string name="c">gat <xliff:g>%s</xliff:g></string>»\n</resources>\n',
    );
    expect(draft('android', source, { update: '<resources/>' }).output).toContain(
      '<string name="a">gos</string>',
    );
  });
});

describe('Java properties', () => {
  it('keep keys, comments and the spelling of their letters', () => {
    expectTranslation(
      'properties',
      `# perro\nperro = «Es un perro|\\u00C9s un gos»\n! gato\nel\\ gato:«el agua y \\\n   el gato|l'aigua i el gat»\nc «el agua|l''aigua» {0}\nd=\n`,
    );
    expectTranslation('properties', 'a=«Es una señal|És un senyal»');
  });

  it('lose nothing to a source that is empty or holds a NUL', () => {
    expect(draft('properties', '', { update: 'a=ca\n' }).output).toBe('a=ca\n');
    expect(draft('properties', 'b=perro\0 gato', { update: 'a=ca\n' }).output).toBe(
      'b=gos\\u0000 gat\na=ca\n',
    );
  });

  it('stay in Latin-1, and are updated', () => {
    const translated = translator.translateDocument(Buffer.from('a=Es una señal', 'latin1'), {
      format: 'properties',
    });
    expect(Buffer.from(translated).toString('latin1')).toBe('a=És un senyal');
    expectUpdate(
      'properties',
      'a=perro\nb=gato\nc=agua\n',
      '# Notes\r\na=ca«\r\nb=gat»\r\nc=«aigua»\r\n',
    );
  });
});

describe('Fluent', () => {
  it('keeps terms, keys and placeables, and translates variants in their sentence', () => {
    const output = expectTranslation(
      'fluent',
      `### perro
-marca = perro
# gato
a = «El perro|El gos» { $perro } «y|i» { -marca }
    .label = «gato|gat»
    .accesskey = y
b =
    «Tengo|Tinc» { NUMBER($n, style: "}") ->
        [one] «una señal|un senyal»
       *[other] { $n } «señales|senyals»
    } «hoy|avui».
c =
    «El perro|El gos».

    «El gato|El gat».
`,
    );
    expect(parseFluent(output, {}).body.map(({ type }) => type)).not.toContain('Junk');
  });

  it('is updated, with the comments of the new messages', () => {
    expectUpdate('fluent', 'a = perro\n# Note\nb = gato\n', 'a = ca«\n# Note\nb = gat»\n');
  });
});

describe('subtitles', () => {
  it('have a sentence translated whole, and shared out over its cues', () => {
    expectTranslation(
      'srt',
      `1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>«Es una|És un»</i>\r\n\r\n2\r\n00:00:02,100 --> 00:00:03,000\r\n«señal|senyal»\r\n«nueva|nou».\r\n\r\n3\r\n00:00:04,000 --> 00:00:05,000\r\n- «Una|Una»\r\n- «Señal|Senyal» <b>«nueva|nou»</b>\r\n`,
    );
  });

  it('keep the settings, notes and styles of WebVTT', () => {
    expectTranslation(
      'vtt',
      'WEBVTT perro\n\nNOTE el perro\ny el gato\n\nperro\n00:01.000 --> 00:02.000 align:start\n<v El Perro>«El perro|El gos» &amp; <c.perro>«el gato|el gat»</c>\n',
    );
  });

  it('keep every cue and line, whatever the sentences', () => {
    const line = fc.array(
      fc.constantFrom('el', 'a', 'de', 'señal', 'ha comido', 'nueva.', '<i>perro y gato</i>', '-'),
      { minLength: 1, maxLength: 4 },
    );
    fc.assert(
      fc.property(
        fc.array(fc.array(line, { minLength: 1, maxLength: 2 }), { maxLength: 5 }),
        (cues) => {
          const text = cues
            .map(
              (lines, index) =>
                `${index + 1}\n00:00:0${index},000 --> 00:00:0${index},900\n${lines.map((words) => words.join(' ')).join('\n')}\n`,
            )
            .join('\n');
          const outline = (file: string) =>
            file
              .split('\n')
              .map((each) =>
                /^\d|^$/.test(each)
                  ? each
                  : each.match(/<i>/g)?.length === each.match(/<\/i>/g)?.length,
              );
          expect(outline(draft('srt', text).output)).toEqual(outline(text));
        },
      ),
    );
  });
});

it.each([
  ['json', '{\n"a": "b"\n"c": 1}', 'Line 3: this is not valid JSON: comma expected'],
  ['json', '["a"]', 'is an object'],
  ['json', '{"a":'.repeat(200), 'limit of 100'],
  ['xliff', '<xliff>\n<file></xliff>', 'Line 2: <file> must be closed'],
  ['xliff', '<xliff version="1.2"><file source-language="de"/></xliff>', 'goes from de'],
  ['android', '<resources>\n<string>a & b</string></resources>', 'Line 2: write "&"'],
  ['android', '<html/>', 'no Android resource'],
  ['properties', 'a=b\nc=\\u12', 'Line 2: \\u needs'],
  ['fluent', 'a = b\nc = { $d\ne = f', 'Line 2: this "{" is not closed'],
  ['fluent', 'a = b\nstray', 'Line 2: expected a message'],
  ['srt', '1\n00:00:01 -> 00:00:02\nperro', 'Line 2: these are no times'],
  ['vtt', 'WEBVTT\n\nperro\n', 'Line 3: a cue needs'],
])('a malformed %s file is refused: %j', (format, text, cause) => {
  expect(() => draft(format, text)).toThrow(cause);
});
