import { parse as parseFluent } from '@fluent/syntax';
import { parse as parseIcu } from '@formatjs/icu-messageformat-parser';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPoFile } from '../../runtime/catalogue/po-file.js';
import { installedCatalogue } from '../support/catalogues.js';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { buildMode } from '../support/reference.js';
import type { Check, Suite } from './suite.js';

/** These come with packages that every Debian system or the conformance run has. */
const DOMAINS = ['coreutils', 'apt'];
const MORE_DOMAINS = 'bash dpkg tar libc gettext-tools gtk30 glib20 findutils grep sed'.split(' ');

const built = new Map<string, string>();

function translate(mode: string, args: string[], input = '', cwd?: string) {
  if (!built.has(mode)) built.set(mode, buildMode(mode));
  return output(artefactCommand(built.get(mode)!, ...args), input, { cwd });
}

/** Not the translator's own idea of a placeholder, but a plainer one. */
function placeholdersOf(text: string) {
  return (
    text.match(
      /%(?:\d+\$)?[-#0']*[\d*]*(?:\.[\d*]+)?[hlzj]*[a-z%]|(?<![\p{L}\d-])--[a-z][a-z\d-]*[a-z\d]|(?<=^|[\s(])-[a-zA-Z](?![\p{L}\d])/gu,
    ) ?? []
  );
}

function realCatalogue(domain: string, mode: string): Check {
  return {
    name: `${domain} through ${mode}`,
    run() {
      const { cwd, template, spanish } = installedCatalogue(domain);
      const [input, flags] =
        mode === 'eng-spa' ? [template, []] : [spanish, ['--from-translation']];
      translate(mode, [...flags, input, 'out.po'], '', cwd);
      const drafted = readFileSync(join(cwd, 'out.po'), 'utf8');
      output(['sh', '-c', 'msgattrib --clear-fuzzy out.po | msgfmt -c -o /dev/null -'], '', {
        cwd,
      });
      assert.equal(
        translate(mode, [...flags, 'out.po'], '', cwd),
        drafted,
        'a second run changed it',
      );

      const sources = readPoFile(readFileSync(input, 'utf8')).entries.map(({ id, translations }) =>
        flags.length > 0 ? translations[0] : id,
      );
      const drafts = readPoFile(drafted).entries.map(({ translations }) => translations[0]);
      for (const [index, draft] of drafts.entries()) {
        const left = [...placeholdersOf(draft)];
        const lost = placeholdersOf(sources[index]).filter(
          (each) => !left.includes(each) || !left.splice(left.indexOf(each), 1),
        );
        assert.ok(
          draft === '' || lost.length === 0,
          `${lost.join(' ')} lost from\n${sources[index]}\n${draft}`,
        );
      }
      const [filled, total] = [drafts, sources].map((texts) => texts.filter(Boolean).length);
      assert.ok(total > 50 && filled >= 0.99 * total, `only ${filled} of ${total} were filled`);
      return `${filled} of ${total} filled`;
    },
  };
}

const TOOLKIT = (module: string, name: string) =>
  `from translate.storage.${module} import ${name}
print('|'.join(str(unit.target) for unit in ${name}.parsefile(sys.argv[1]).units if unit.target))`;

const python = (code: string) => (path: string) =>
  output(['/usr/bin/python3', '-c', `import sys\n${code}`, path]).trim();
const SENTENCE = 'The red house & the "new" dog';
const IN_XML = SENTENCE.replace('&', '&amp;');
const CUES = (comma: string) =>
  `1\n00:00:01${comma}000 --> 00:00:02${comma}000\nThe red\n\n2\n00:00:02${comma}000 --> 00:00:03${comma}000\nhouse is new.\n`;

/** For each format: a file, how an independent reader sums up its translation, and what it must say. */
const READ_BACK: [
  name: string,
  content: string,
  read: (path: string) => string,
  expected: string,
][] = [
  [
    'a.xlf',
    `<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2"><file original="a" datatype="plaintext" source-language="en"><body><trans-unit id="a"><source>${IN_XML}</source></trans-unit></body></file></xliff>`,
    python(TOOLKIT('xliff', 'xlifffile')),
    'La casa roja & el perro "nuevo"',
  ],
  [
    'b.xlf',
    `<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en"><file id="f"><unit id="a"><segment><source>${IN_XML}</source></segment></unit></file></xliff>`,
    python("from lxml import etree\nprint(etree.parse(sys.argv[1]).findtext('.//{*}target'))"),
    'La casa roja & el perro "nuevo"',
  ],
  [
    'strings.xml',
    `<resources><string name="a">${IN_XML.replaceAll('"', '\\"')}</string><string name="b">Ana\\'s %1$d houses</string></resources>`,
    python(TOOLKIT('aresource', 'AndroidResourceFile')),
    'La casa roja & el perro "nuevo"|Las %1$d casas de Ana',
  ],
  [
    'a.properties',
    'a = The small child\n',
    python(TOOLKIT('properties', 'javafile').replaceAll('target', 'source')),
    'El niño pequeño',
  ],
  [
    'a.arb',
    '{"a": "{n, plural, one {# red house} other {# red houses}}"}',
    (path) =>
      Object.values<{ value }>(parseIcu(JSON.parse(readFileSync(path, 'utf8')).a)[0]['options'])
        .map(({ value }) => value[1].value)
        .join('|'),
    ' casa roja| casas rojas',
  ],
  [
    'a.ftl',
    'a = { $n } red houses\n',
    (path) => parseFluent(readFileSync(path, 'utf8'), {}).body[0]['value'].elements[1].value,
    ' casas rojas',
  ],
  [
    'a.srt',
    CUES(','),
    python(
      "import srt\nprint('|'.join(cue.content for cue in srt.parse(open(sys.argv[1]).read())))",
    ),
    'La casa|roja es nueva.',
  ],
  [
    'a.vtt',
    `WEBVTT\n\n${CUES('.')}`,
    python("import webvtt\nprint('|'.join(cue.text for cue in webvtt.read(sys.argv[1])))"),
    'La casa|roja es nueva.',
  ],
];

const TERMS =
  'source;target;like\ncar;máquina;\nhard drive;disco duro;\ngizmo;chismaza;casa\nWindows;Windows;\n';

export const localise: Suite = ({ all }) => [
  ...[...DOMAINS, ...(all ? MORE_DOMAINS : [])].flatMap((domain) =>
    ['eng-spa', 'spa-cat'].map((mode) => realCatalogue(domain, mode)),
  ),
  ...READ_BACK.map(([name, content, read, expected]) => ({
    name: `${name} is read back by another parser`,
    run() {
      const cwd = folderWith({ [name]: content });
      translate('eng-spa', [name, `out-${name}`], '', cwd);
      assert.equal(read(join(cwd, `out-${name}`)), expected);
    },
  })),
  {
    name: 'a glossary inflects',
    run() {
      const text =
        'The new cars are expensive. The old hard drives. Two white gizmos. Windows and the windows.';
      const expected =
        'Las máquinas nuevas son caras. Los discos duros viejos. Dos chismazas blancas. Windows y las ventanas.';
      assert.equal(
        translate('eng-spa', ['--glossary', 'terms.csv'], text, folderWith({ 'terms.csv': TERMS })),
        expected,
      );
    },
  },
  {
    name: 'an exported memory is read by another parser, and by apertium as by us',
    run() {
      const cwd = folderWith();
      translate(
        'eng-spa',
        ['--export-tmx', 'run.tmx'],
        'The red house is new. The dog sleeps.',
        cwd,
      );
      assert.equal(
        python(TOOLKIT('tmx', 'tmxfile'))(join(cwd, 'run.tmx')),
        'La casa roja es nueva.|Los sueños de perro.',
      );
      output(['sed', '-i', 's/La casa roja/La mansión/; s/[.]</</', 'run.tmx'], '', { cwd });
      const [text, flags] = [
        'The red house is new. The cat is white.\n',
        ['-m', 'run.tmx', '-o', 'en-es'],
      ];
      const reference = output(['apertium', ...flags, 'eng-spa'], text, { cwd });
      assert.match(reference, /mansión/);
      assert.equal(translate('eng-spa', flags, text, cwd), reference);
    },
  },
];
