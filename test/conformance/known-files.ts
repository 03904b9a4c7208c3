// Each stylesheet and script that Pairsmith knows by digest, against the real one. The real one runs
// when a line is added to the file, as it is then no longer known.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { makeFiles } from '../../compiler/build/make-files.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { isMade } from '../../compiler/core/made-file.js';
import { filesOf } from '../../compiler/core/resource.js';
import { attText } from '../../compiler/formalisms/listing/att-text.js';
import { loadDictionary } from '../../compiler/formalisms/shared/lexicon/load.js';
import { openProject } from '../../compiler/project/project.js';
import { folderWith, type Files } from '../support/files.js';
import { publicCheckout } from '../support/reference-make.js';
import { dictionary } from '../support/tiny-pair.js';
import { assertSame, type Check } from './suite.js';

const oneOf = fc.constantFrom;
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));
const entries = (entry: fc.Arbitrary<string>) =>
  fc.sample(entry, { seed: 1, numRuns: 400 }).join('\n');
const paradigm = (name: string, inside: string) => `<pardef n="${name}"><e>${inside}</e></pardef>`;

const stem = fc.string({ unit: oneOf(...'rabcdeñ.'), minLength: 1, maxLength: 6 });
const side = joined(
  stem,
  oneOf('', '', '', '<b/>x', '<g><b/>y</g>', '<g>z</g>'),
  oneOf('', '<s n="n"/>', '<s n="adj"/>'),
);
const body = fc.oneof(
  side.map((text) => `<i>${text}</i>`),
  side.map((text) => `<ig>${text.replace(/<\/?g>/g, '')}</ig>`),
  fc.tuple(side, side).map(([left, right]) => `<p><l>${left}</l><r>${right}</r></p>`),
);
const plain = stem.map((text) => `<i>${text}</i>`);
const marked = (marks: fc.Arbitrary<string>, inside: fc.Arbitrary<string>) =>
  entries(fc.tuple(marks, inside).map(([mark, parts]) => `<e${mark}>${parts}</e>`));

const PREFIXED = dictionary(
  marked(
    oneOf(''),
    joined(body, fc.oneof(oneOf(''), body), oneOf('', '<par n="x__n"/>', '<par n="x__adj"/>')),
  ),
  `<pardefs>${['prefixes_n', 'prefixes_n_r', 'x__n', 'x__adj'].map((name) => paradigm(name, `<i>${name}</i>`)).join('')}</pardefs>`,
);
const alternatives = (...lists: string[]) =>
  dictionary(
    `${marked(oneOf('', ' alt="a"', ' alt="b"', ...lists), body)}<group alt="a"><e><i>g</i></e></group>`,
  );
const withParameters = (marks: string[], ...uses: string[]) =>
  dictionary(
    marked(
      oneOf(' lm="x"', ' r="LR"', ' r="RL" lm="y"', '', ...marks),
      joined(plain, oneOf('<par n="p" prm="u"/>', '<par n="p" prm="vv"/>', ...uses)),
    ),
    `<pardefs>${paradigm('p', '<i>a<prm/></i><p><l>s</l><r><s n="n"/></r></p>')}${uses.length > 0 ? paradigm('q', '<p><l>t</l><r><sa/></r></p>') : ''}</pardefs>`,
  );
const SENSES = dictionary(
  marked(
    joined(
      oneOf('', ' r="LR"', ' r="RL"'),
      oneOf('', ' slr="a D"', ' slr="b"'),
      oneOf('', ' srl="a D"', ' srl="b"'),
    ),
    body,
  ),
);

const CONVERT = 'python3 convert-metadix-dix.py $< $@';
const EXPAND = 'xsltproc buscaPar.xsl $< | uniq > sheet && xsltproc sheet $< > $@';
const SELECT = 'xsltproc --stringparam alt a alt.xsl';
const DEFAULTS = 'translate-to-default-equivalent.xsl';

const CASES: [checkout: string, files: string[], recipe: string, dictionary: string][] = [
  ...['cat', 'spa', 'spa-cat'].map((name): (typeof CASES)[number] => [
    name,
    ['convert-metadix-dix.py'],
    CONVERT,
    PREFIXED,
  ]),
  ['oc-ca', ['alt.xsl'], `${SELECT} $< > $@`, alternatives()],
  [
    'spa-cat',
    ['gent1x.py', 'alt.xsl'],
    `python3 gent1x.py a $< | ${SELECT} - > $@`,
    alternatives(' alt="b a"'),
  ],
  ['oc-ca', ['buscaPar.xsl', 'principal.xsl'], EXPAND, withParameters([])],
  ['oci', ['buscaPar.xsl', 'principal.xsl'], EXPAND, withParameters([' alt="a"'])],
  [
    'fra',
    ['buscaPar.xsl', 'principal.xsl'],
    EXPAND,
    withParameters([' i="yes"'], '<par n="q" sa="adj"/>'),
  ],
  ['en-gl', [DEFAULTS], `xsltproc ${DEFAULTS} $< > $@`, SENSES],
];

async function compiled(files: Files, isKnown: boolean) {
  const dir = folderWith({ ...files, 'modes.xml': '<modes/>' });
  const workspace = new Workspace({ runScripts: !isKnown });
  const context = workspace.createContext();
  const project = await openProject(dir, context);
  const resources = ['lr.bin', 'rl.bin'].map((name) => project.resolve(name, dir));
  if (resources.flatMap(filesOf).some(isMade) === isKnown) {
    throw new Error(
      isKnown ? 'the file is not known' : 'a changed file is taken for the known one',
    );
  }
  await makeFiles(resources, workspace, '3.9');
  return resources.map((resource) => attText(loadDictionary(resource, context), false)).join('');
}

export const knownFiles: Check[] = CASES.map(([name, scripts, recipe, source]) => ({
  name: `known: ${scripts.join(' and ')} of ${name}`,
  async run() {
    const makefile = `%.bin: b.dix\n\tlt-comp $* $< $@\nb.dix: a.dix\n\t${recipe}`;
    const withEnding = (ending: string) => ({
      'Makefile.am': makefile,
      'a.dix': source,
      ...Object.fromEntries(
        scripts.map((file) => {
          const bytes = readFileSync(join(publicCheckout(`apertium-${name}`), file));
          return [file, Buffer.concat([bytes, Buffer.from(ending)])];
        }),
      ),
    });
    assertSame(
      await compiled(withEnding(''), true),
      await compiled(withEnding('\n'), false),
      'the transducer',
    );
  },
}));
