// Makefiles, modes and packages, against GNU make, the text tools, xsltproc and Apertium's own tools.

import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Workspace } from '../../compiler/build/workspace.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { parsePipeline } from '../../compiler/project/mode.js';
import { quoteWord } from '../../compiler/project/make/shell/words.js';
import { chooseModes, openProject } from '../../compiler/project/project.js';
import { checkoutWith, FOLLOWED, madeText, ruleOf, SCRIPTED } from '../project/recipes.js';
import { artefactCommand, attempt, output, PAIRSMITH } from '../support/command.js';
import { folderWith, writeFiles } from '../support/files.js';
import { newerPath, withNewerReference } from '../support/newer-reference.js';
import { referenceBuild, referenceTranslation } from '../support/reference-make.js';
import { buildMode, readShared, shared } from '../support/reference.js';
import { mode, TINY_PAIR } from '../support/tiny-pair.js';
import { assertSameAsMode } from './compare-mode.js';
import { knownFiles } from './known-files.js';
import { assertSame, type Check, type Suite } from './suite.js';

const recipes: Check = {
  name: 'the recipes of the unit tests, by GNU make',
  run() {
    for (const [name, makefile, expected] of [...FOLLOWED, ...SCRIPTED]) {
      const cwd = checkoutWith(makefile);
      output(['make', '-f', 'Makefile.am', 'out'], '', { cwd });
      assertSame(expected, readFileSync(join(cwd, 'out'), 'utf8'), name);
    }
  },
};

const patterns: Check = {
  name: 'random uses of grep and sed',
  async run() {
    const pieces = String.raw`a b ñ . * ^ $ + ? | ( ) \( \) \+ \. \| [ab] [^a] []a] [\] [[:space:]] \{2\} {1,2}`;
    const pattern = fc.string({
      unit: fc.constantFrom(...pieces.split(' ')),
      minLength: 1,
      maxLength: 5,
    });
    const command = fc.oneof(
      fc.tuple(fc.constantFrom('grep', 'grep -v', 'grep -E', 'grep -iF'), pattern),
      fc.tuple(
        fc.constantFrom('sed', 'sed -E'),
        fc
          .tuple(pattern, fc.constantFrom('/<&>/', '/$\\&/g', '/\\t/g'))
          .map(([one, rest]) => `s/${one}${rest}`),
      ),
    );
    const line = fc.string({ unit: fc.constantFrom(...'aabbAñ .*+^$|()]\\\r'), maxLength: 8 });
    const text = fc.sample(line, { seed: 1, numRuns: 200 }).join('\n');
    const dir = checkoutWith('', { 'a.txt': text });
    let followed = 0;
    for (const [program, script] of fc.sample(command, { seed: 1, numRuns: 800 })) {
      const written = `${program} ${quoteWord(script)}`;
      writeFiles(dir, { 'Makefile.am': ruleOf(`${written.replaceAll('$', '$$$$')} $< > $@`) });
      const ours = await madeText(dir).catch((cause) => {
        if (!(cause instanceof CompileError)) throw cause;
      });
      if (ours === undefined) continue;
      assertSame(ours, attempt([...program.split(' '), script], text).stdout, written);
      followed++;
    }
    if (followed < 400) throw new Error(`only ${followed} were followed`);
    return `${followed} followed`;
  },
};

const stylesheet: Check = {
  name: "a stylesheet of Apertium's, by xsltproc",
  async run() {
    const files = {
      'a.xsl': readFileSync(newerPath('usr/share/apertium/lexchoicebil.xsl')),
      'a.dix': readFileSync(shared('pairs/apertium-afr-nld/apertium-afr-nld.afr-nld.dix')),
    };
    const words = ['xsltproc', '--stringparam', 'r2l', 'yes', 'a.xsl', 'a.dix'];
    const cwd = checkoutWith(ruleOf(`${words.join(' ')} > $@`), files);
    // It asks for Latin-1, where we keep to UTF-8.
    const canonical = (xml: string | Uint8Array) => output(['xmllint', '--c14n', '-'], xml);
    assertSame(canonical(await madeText(cwd)), canonical(attempt(words, '', { cwd }).bytes));
  },
};

const debugModes: Check = {
  name: 'debug modes, by apertium-gen-modes',
  async run() {
    let count = 0;
    for (const pair of ['afr-nld', 'kaz-tat', 'es-pt']) {
      const written = readShared('pairs', `apertium-${pair}`, 'modes.xml');
      const modes = written.replace(/<mode\s[^>]*install="yes"[^>]*>/g, (tag) =>
        tag.includes('gendebug') ? tag : tag.replace('>', ' gendebug="yes">'),
      );
      const cwd = folderWith({ 'modes.xml': modes });
      output(withNewerReference(['apertium-gen-modes', 'modes.xml']), '', { cwd });
      const project = await openProject(cwd, new Workspace().createContext());
      // The order of flags does not count, nor does a flag that is given twice.
      const plain = (commands: readonly { words: readonly string[] }[]) =>
        commands
          .map(({ words }) =>
            [...new Set(words)]
              .map((word) => word.replace(`${cwd}/`, ''))
              .sort()
              .join(' '),
          )
          .join('\n');
      for (const file of readdirSync(join(cwd, 'modes'))) {
        const name = file.replace(/\.mode$/, '');
        if (project.modes.some((each) => each.name === name)) continue;
        const theirs = parsePipeline(readFileSync(join(cwd, 'modes', file), 'utf8'), file);
        assertSame(plain(chooseModes(project, [name])[0].read().commands), plain(theirs), name);
        count++;
      }
    }
    if (count === 0) throw new Error('no mode was derived');
    return `${count} modes`;
  },
};

const listings: Check = {
  name: 'lt-paradigm and lt-print',
  run() {
    const cwd = folderWith();
    const source = shared('pairs/apertium-afr/apertium-afr.afr.dix');
    const reference = (words: string[], input = '') =>
      output(withNewerReference(words), input, { cwd });
    const ours = (words: string[], input = '') =>
      output([...PAIRSMITH, 'run', ...words], input, { cwd });
    reference(['lt-comp', 'rl', source, 'g.bin']);
    const asked =
      'huis<*>\nbe*<vblex><*>\ngroot<adj><*-sup>\nho*<|n|adj><*|sg|pl>\nnone\n\nwees<*>';
    const words = ['lt-paradigm', '-s', '-e', '<ger>'];
    const expected = reference([...words, 'g.bin'], asked);
    for (const file of ['g.bin', source]) assertSame(ours([...words, file], asked), expected, file);
    // The states have other numbers, so the two texts are compared as what they compile to.
    // `lt-comp` does not take the tab with which `lt-print` ends a line.
    const [one, other] = [ours, reference].map((run) => {
      writeFiles(cwd, { 'g.att': run(['lt-print', '-H', 'g.bin']).replaceAll('\t\n', '\n') });
      reference(['lt-comp', 'lr', 'g.att', 'again.bin']);
      return reference([...words, 'again.bin'], asked);
    });
    assertSame(one, other, 'the printed dictionary');
  },
};

const debianPackage = (compression: string): Check => ({
  name: `a .deb file with ${compression}`,
  async run() {
    const root = folderWith({
      'DEBIAN/control':
        'Package: pair\nVersion: 1\nArchitecture: all\nMaintainer: none\nDescription: none\n',
    });
    for (const path of ['apertium-ind-zlm', 'modes/ind-zlm.mode'].map(
      (name) => `/usr/share/apertium/${name}`,
    )) {
      cpSync(path, join(root, path), { recursive: true });
    }
    const file = join(folderWith(), 'pair.deb');
    output(['dpkg-deb', '--build', `-Z${compression}`, root, file]);
    const text = readShared('corpora/news/ind.txt').slice(0, 20_000);
    await assertSameAsMode(buildMode('ind-zlm', [file]), 'ind-zlm', text);
  },
});

const configureOf = (name: string, ...more: string[]) =>
  [
    `AC_INIT([${name}], [1])`,
    'AM_INIT_AUTOMAKE([foreign -Wno-portability])',
    'AC_PROG_AWK',
    ...more,
    'AP_MKINCLUDE',
    'AC_CONFIG_FILES([Makefile])',
    'AC_OUTPUT\n',
  ].join('\n');

/** A pair and a language that use most of what real makefiles do. */
const OWN_CHECKOUTS = {
  'apertium-aa/configure.ac': configureOf('apertium-aa'),
  'apertium-aa/Makefile.am': `BASENAME=apertium-aa
@ap_include@
noinst_DATA=aa.automorf.bin aa.rlx.bin
.deps/aa.dix: words.dix more.awk .deps/.d
\t@AWK@ -f more.awk $< | sed 's/casa/caso/g' > $@.tmp && mv $@.tmp $@
aa.att.gz: .deps/aa.dix
\tlt-comp lr $< .deps/aa.bin
\tlt-print .deps/aa.bin | sed 's/\\t$$//' | gzip -9 -c -n > $@
aa.automorf.bin: aa.att.gz
\tzcat < $< > .deps/aa.att
\tlt-comp lr .deps/aa.att $@
`,
  'apertium-aa/more.awk': '{ print } /rojo/ { gsub("rojo", "casa"); gsub("adj", "n"); print }',
  'apertium-aa/words.dix': TINY_PAIR['apertium-aa-bb.aa.dix'],
  'apertium-aa/apertium-aa.aa.rlx': TINY_PAIR['apertium-aa-bb.aa.rlx'],
  'apertium-aa-bb/configure.ac': configureOf(
    'apertium-aa-bb',
    'AP_CHECK_LING([1a], [apertium-aa])',
  ),
  'apertium-aa-bb/Makefile.am': `BASENAME=apertium-aa-bb
@ap_include@
noinst_DATA=aa-bb.automorf.bin aa-bb.rlx.bin aa-bb.autobil.bin aa-bb.autogen.bin aa-bb.t1x.bin modes/aa-bb.mode
aa-bb.automorf.bin aa-bb.rlx.bin: aa-bb.%: .deps/.d
\tcd $(AP_SRC1a) && $(MAKE) aa.$*
\tcp $(AP_SRC1a)/aa.$* $@
aa-bb.autobil.bin: bilingual.dix alt.xsl .deps/.d
\tif [ -f alt.xsl ]; then xsltproc --stringparam alt old alt.xsl $< >.deps/b.dix; else cp $< .deps/b.dix; fi
\tlt-comp lr .deps/b.dix $@
aa-bb.autogen.bin: bb.dix
\tlt-comp rl $< $@
`,
  'apertium-aa-bb/alt.xsl': `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:param name="alt"/>
<xsl:template match="node()|@*"><xsl:copy><xsl:apply-templates select="node()|@*[. != $alt]"/></xsl:copy></xsl:template>
<xsl:template match="e[@alt]/p/l/text()">caso</xsl:template>
</xsl:stylesheet>`,
  'apertium-aa-bb/bilingual.dix': TINY_PAIR['apertium-aa-bb.aa-bb.dix'],
  'apertium-aa-bb/bb.dix': TINY_PAIR['apertium-aa-bb.bb.dix'],
  'apertium-aa-bb/apertium-aa-bb.aa-bb.t1x': TINY_PAIR['apertium-aa-bb.aa-bb.t1x'],
  'apertium-aa-bb/modes.xml': `<modes>${mode('aa-bb', [
    'lt-proc aa-bb.automorf.bin',
    'cg-proc -1 -n aa-bb.rlx.bin',
    'lt-proc -b aa-bb.autobil.bin',
    'apertium-transfer -b apertium-aa-bb.aa-bb.t1x aa-bb.t1x.bin',
    'lt-proc $1 aa-bb.autogen.bin',
  ]).replace('install=', 'gendebug="yes" install=')}</modes>`,
};

const wholeCheckout: Check = {
  name: "a checkout, by the reference's make",
  run() {
    const pair = join(folderWith(OWN_CHECKOUTS), 'apertium-aa-bb');
    const built = referenceBuild(pair, folderWith());
    const text = 'niño rojo, caso rojo casa\n';
    for (const name of ['aa-bb', 'aa-bb-biltrans', 'aa-bb-dgen']) {
      const folder = buildMode(name, [
        pair,
        '--mode',
        name,
        '--run-scripts',
        '--apertium',
        '3.9',
        '--formats',
        'txt',
      ]);
      assertSame(
        output(artefactCommand(folder), text),
        referenceTranslation(built, name, text),
        name,
      );
    }
  },
};

const workflow = (installs: boolean): Check => ({
  name: `the workflow of init${installs ? ', step by step' : ''}`,
  run() {
    const cwd = join(folderWith(), 'apertium-fao-nor');
    output([...PAIRSMITH, 'init', cwd]);
    const path = join(cwd, '.github/workflows/test.yml');
    output(['actionlint', path], '', { cwd });
    const prefix = folderWith();
    const env = { npm_config_prefix: prefix, PATH: `${prefix}/bin:${process.env.PATH}` };
    for (const [, line] of installs ? readFileSync(path, 'utf8').matchAll(/- run: (.*)/g) : []) {
      output(['sh', '-c', line], '', { cwd, env });
    }
  },
});

export const checkouts: Suite = ({ all }) => [
  recipes,
  patterns,
  stylesheet,
  debugModes,
  listings,
  wholeCheckout,
  workflow(all),
  ...(all ? ['xz', 'zstd', 'gzip'] : ['xz']).map(debianPackage),
  ...(all ? knownFiles : []),
];
