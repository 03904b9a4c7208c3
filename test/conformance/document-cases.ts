import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { rendered, shownText } from '../format/judges.js';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { shared } from '../support/reference.js';
import type { Check } from './suite.js';

type Expectation = string | RegExp | ((translated: string, source: string) => boolean);

const DOG = '\n\nEl perro.';
const onlyTheDog = (translated: string, source: string) =>
  translated === source.replace('\n\nThe dog.', DOG);
const showsNoAsterisk = (text: string) => !shownText(rendered(text)).includes('*');
const cell = (address: string, text: string) =>
  new RegExp(`<c r="${address}"[^>]*><is>${text}</is>`);

/** What the `expected` of each shared case says in words. It holds for each of the case's files. */
const EXPECTED: Record<string, Expectation[]> = {
  'cli-docm-ending': ['<w:p>La casa roja</w:p>'],
  'cli-tex-ending': ['\\begin{document}\n\\section{La casa}'],
  'cli-xml-endings': ['<text fill="red">La casa</text>'],
  'docx-bound-control': ['<dc:title>La casa roja<', '<w:sdtContent>La casa roja<'],
  'docx-fields-marks': [
    /"separate"\/>«Colour»<w:fldChar/,
    /☐<.*?Rojo.*?☐<.*?Verde.*?☒<.*?Casa/,
    /w:name="a"\/>roja<w:bookmarkEnd/,
    /<w:ins w:id="3"[^>]*>s<\/w:ins>/,
    /<w:ins w:id="4"[^>]*>La<\/w:ins> casa <w:ins [^>]*>roja</,
    /displayText="(\w+)" w:value="red".*?<w:sdtContent>\1</,
    '"Symbol"/></w:rPr>a ',
    '"fr-FR"/></w:rPr>le pain est sale',
  ],
  'html-charset-labels': ['<p>El perro</p>'],
  'html-entities': ['La cafetería es grande. La casa del perro.'],
  'html-form-labels': [
    /"milk"> Leche<\/label>\n.*"sugar"> Azúcar<\/label>\n.*"water"> Agua</,
    '"b">Tren<',
  ],
  'html-inline-code': [
    'el <code>config</code> antes',
    'La casa de <span translate="no">Ana</span>',
  ],
  'html-lang-attributes': [
    ...['<html lang="es">', '"La casa roja"', '"Enviar la carta"', ' nombre"', '"El perro"'],
    ...['"La puerta"', '"fr">Le pain est sale<', '>search<'],
  ],
  'html-menu-links': [/news">\w+<\/a>\n<a href="\/shop">Tienda<\/a>\n<a href="\/help">Ayuda</],
  'html-no-charset': ['ni&#241;o'],
  'html-templates': [
    '{% if count < limit %}El perro{% endif %} {{ house | default({}) }}',
    '<% if (red) { %>',
  ],
  'latex-arguments': [
    ...['\\Cref{fig:house}', '\\parencite{house}', ' 3]{house}', '\\textcolor{red}{El perro}'],
    ...[
      '{3in}{1pt}',
      '{empty}',
      '+the house+',
      '{quote}',
      '[El perro]{El gato}',
      '\\item[El gato]',
    ],
  ],
  'latex-latin1': ['El niño pequeño'],
  'md-docs-site': [
    'import Tabs from "./tabs";',
    ':::warning',
    '!!! note',
    'la puerta',
    / --force .* \/the\/red\/house :smile:/,
  ],
  'md-emphasis-flanking': [showsNoAsterisk, 'juegos'],
  'md-false-hard-break': ['puerta', (text) => !rendered(text).includes('<br')],
  'md-front-matter': [onlyTheDog],
  'md-link-target': [/\[el perro\]\(a_\(b_\(c\)\)\)|^\[id\]:\n {2}\/the\/red\/house/],
  'md-list-after-fence': ['    El perro es grande.'],
  'md-math': ['es $a \\times b$.', '$$\n\\sum_i a_i \\in \\left( x \\right)\n$$'],
  'md-nested-emphasis': [(text) => showsNoAsterisk(text.split('\n')[0]), 'El precio es 2*3.'],
  'md-pipe-outside-table': [/\*\*[^*]*perro[^*]*\*\*/, 'El perro | el gato es grande.'],
  'md-rest-untranslated': ['\n\nEl perro es rojo.'],
  'md-targets': [
    'roja](#the-red-house)',
    '## <a id="the-red-house"></a>La casa roja',
    '[d] :warning: {{< figure src="house.png" >}}',
    'docs/house',
  ],
  'md-toml-front-matter': [onlyTheDog],
  'md-yaml-comment-first': [onlyTheDog],
  'rtf-deleted': ['{\\deleted red }', 'verde'],
  'rtf-double-byte': ['\\u12486?\\u12473?\\u12488? es grande'],
  'rtf-old-code-pages': ['Jos\\u233? es grande'],
  'rtf-symbol-font': ["{\\f1 a} es {\\f1\\'b3} grande {\\f2\\'e8}"],
  'wiki-markup': [
    '#REDIRECT [[Red house]]',
    '"color: red" | El perro',
    '|thumb|left]]',
    ':Houses|Red house]]',
  ],
  'xlsx-formula-strings': [
    cell('A2', 'dog'),
    cell('B2', 'Yes'),
    cell('B4', 'Yes'),
    cell('C1', 'Coste'),
  ],
  'xlsx-keep-too-wide': [
    cell('A1', 'Red house'),
    cell('B1', 'Big dog'),
    cell('A2', 'Casa roja'),
    cell('A3', 'Perro grande'),
    cell('D1', 'Ventas'),
  ],
  'xlsx-table-headings': [
    cell('B1', 'Big\ndog'),
    cell('C1', ' Small cat '),
    cell('A3', 'The sum'),
    cell('A2', 'Perro'),
  ],
  'xml-prefixed-code': ['>make all<'],
};

/** An archive is read as all its parts, less the tags of runs. */
function contentOf(path: string) {
  const bytes = readFileSync(path);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b)
    return bytes.toString(path.includes('latin1') ? 'latin1' : 'utf8');
  const parts = Object.values(unzipSync(bytes)).map((part) => strFromU8(part));
  return parts.join('\n').replace(/<\/?(w:[rt]|t)( [^>]*)?>/g, '');
}

function checkCases(artefact: string) {
  const [cases, out] = [shared('cases', 'documents'), folderWith()];
  const files = readdirSync(cases).flatMap((name) =>
    readdirSync(join(cases, name)).flatMap((file) => (file === 'expected' ? [] : [[name, file]])),
  );
  output(
    artefactCommand(artefact, '-u', '--out-dir', out, ...files.map((path) => join(cases, ...path))),
  );
  for (const [name, file] of files) {
    const [source, translated] = [cases, out].map((folder) => contentOf(join(folder, name, file)));
    if (!(name in EXPECTED)) throw new Error(`nothing is expected of ${name}`);
    for (const expected of EXPECTED[name]) {
      const holds =
        typeof expected === 'function'
          ? expected(translated, source)
          : typeof expected === 'string'
            ? translated.includes(expected)
            : expected.test(translated);
      if (!holds) throw new Error(`${name}/${file} fails ${expected}:\n${translated.slice(-600)}`);
    }
  }
  return `${Object.keys(EXPECTED).length} cases in ${files.length} files`;
}

export function caseChecks(artefact: () => string): Check[] {
  return [{ name: 'damaged files', run: () => checkCases(artefact()) }];
}
