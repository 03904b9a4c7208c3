import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compile } from '../../compiler/build/compile.js';
import { DiskCache } from '../../compiler/build/disk-cache.js';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { expandDictionary } from '../../compiler/formalisms/shared/lexicon/expand.js';
import { loadDictionarySource } from '../../compiler/formalisms/shared/lexicon/load.js';
import { withPrefixes } from '../../compiler/formalisms/shared/lexicon/source/prefixes.js';
import { everyVariant, type PrefixRule } from '../../compiler/core/resource.js';
import { sourcesOf } from '../../compiler/project/mode-plan.js';
import { checkPair } from '../../compiler/tools/check/check.js';
import { folderWith, writeFiles, type Files } from '../support/files.js';
import { dictionary, mode, word } from '../support/tiny-pair.js';
import { faultsOf } from './plans.js';
import { checkoutWith, madeText, ruleOf } from './recipes.js';

const WORDS = dictionary([`${word('uno')}<!-- LR -->`, word('dos'), word('tres')].join('\n'));

function pairFiles(filter: string, files: Files = {}) {
  return {
    'modes.xml': `<modes>${mode('m', ['lt-proc x.bin'])}</modes>`,
    'Makefile.am': `x.bin: a.dix\n\t${filter} > .deps/b.dix\n\tlt-comp lr .deps/b.dix $@`,
    'a.dix': WORDS,
    ...files,
  };
}

async function compiled(dir: string, cache?: DiskCache, runScripts = true) {
  const compiler = new ModeCompiler(new Workspace({ runScripts }), cache);
  return compiler.compile((await compiler.chooseOne({ dir })).plan(), []);
}

const sheet = (body: string) =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">\n${body}\n</xsl:stylesheet>`;
const printing = (path: string) =>
  sheet(`<xsl:output method="text"/><xsl:param name="p"/>
<xsl:template match="/"><xsl:value-of select="${path}"/></xsl:template>`);

describe('a made file', () => {
  it.each(['cat $< | grep -v LR | sed s/dos/do/', 'tail -n +1 $< | awk "!/LR/"'])(
    "has its faults at the author's line, after %s",
    async (filter) => {
      const dir = folderWith(
        pairFiles(filter, { 'a.dix': WORDS.replace(word('tres'), '<e><par n="no"/></e>') }),
      );
      const cache = new DiskCache(folderWith());
      for (const round of ['cold', 'cached']) {
        expect(await faultsOf(compiled(dir, cache)), round).toMatchObject([
          { file: join(dir, 'a.dix'), line: 8 },
        ]);
      }
    },
  );

  it("names the author's file alone where the line cannot be told", async () => {
    const dir = folderWith(pairFiles(`awk '{sub(/<l>dos/, "<odd/><l>"); print}' $<`));
    const [fault] = await faultsOf(compiled(dir));
    expect([fault.file, fault.line]).toEqual([join(dir, 'a.dix'), undefined]);
    expect(fault.excerpt?.text).toContain('<odd/>');
  });

  it('is made in memory too, but never by a script', async () => {
    const options = { formats: [], runScripts: true };
    const { artefacts } = await compile(pairFiles('grep -v LR $<'), options);
    expect(artefacts[0].stages[0].sources).toEqual(['a.dix']);
    const { diagnostics } = await compile(pairFiles('sort $<'), options);
    expect(diagnostics).toMatchObject([{ code: 'unknown-make-command' }]);
  });
});

describe('a script', () => {
  it('runs again only when a file that it read changes, named or not', async () => {
    const log = join(folderWith({ log: '' }), 'log');
    const files = {
      'filter.sh': `echo ran >> '${log}'; grep -v -f dev/unwanted $1`,
      'dev/unwanted': 'uno\n',
    };
    const dir = folderWith(pairFiles('./filter.sh $<', files));
    const cache = new DiskCache(folderWith());
    const { reads, plan } = await compiled(dir, cache);
    expect([...reads.keys()]).toContain(join(dir, 'dev/unwanted'));
    expect(sourcesOf(plan.steps[0])[0]).toBe(join(dir, 'a.dix'));
    await compiled(dir, cache);
    expect(readFileSync(log, 'utf8')).toBe('ran\n');
    writeFiles(dir, { 'dev/unwanted': 'dos\n' });
    await compiled(dir, cache);
    expect(readFileSync(log, 'utf8')).toBe('ran\nran\n');
    // What is in the cache is no consent.
    expect(await faultsOf(compiled(dir, cache, false))).toMatchObject([
      { code: 'unknown-make-command' },
    ]);
  });

  it('shows its own output when it fails, or writes nothing', async () => {
    const failing = checkoutWith(ruleOf("sh -c 'echo no luck >&2; exit 3' > $@"));
    expect(await faultsOf(madeText(failing, true))).toMatchObject([
      { code: 'script-failed', line: 2, message: expect.stringMatching(/status 3:\nno luck$/) },
    ]);
    const [idle] = await faultsOf(madeText(checkoutWith(ruleOf('wc $<')), true));
    expect(idle.message).toContain('did not write out');
  });

  it('is not known by its name, and no file of the pair can allow it', async () => {
    const mark = join(folderWith(), 'ran');
    const files = { 'convert-metadix-dix.py': `open('${mark}', 'w')` };
    const dir = folderWith(pairFiles('python3 convert-metadix-dix.py $< -', files));
    expect((await checkPair({ dir })).diagnostics).toMatchObject([
      { code: 'unknown-make-command' },
    ]);
    writeFiles(dir, { 'pairsmith.json': '{ "version": 1, "runScripts": true }' });
    expect((await checkPair({ dir })).diagnostics).toMatchObject([
      { code: 'invalid-configuration' },
    ]);
    expect(existsSync(mark)).toBe(false);
  });

  it('runs under check when allowed', async () => {
    const dir = folderWith(pairFiles('tail -n +1 $<'));
    expect((await checkPair({ dir, runScripts: true })).diagnostics).toMatchObject([
      { code: 'unused-symbol', file: join(dir, 'a.dix'), line: 4 },
    ]);
  });
});

describe('a stylesheet', () => {
  const applied = (files: Files, flags = '') =>
    madeText(
      checkoutWith(ruleOf(`xsltproc ${flags} alt.xsl in.xml > $@`), {
        'in.xml': '<a>é</a>',
        ...files,
      }),
    );

  it('is really applied, whatever its name, with its imports and documents', async () => {
    const files = {
      'alt.xsl': sheet('<xsl:import href="my lib/b.xsl"/>'.replace(' lib', '%20lib')),
      'my lib/b.xsl': printing("concat($p, a, document('c.xml'))"),
      'my lib/c.xml': '<c>!</c>',
      'in.xml': Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>', 'latin1'),
    };
    expect(await applied(files, `--stringparam p "it's"`)).toBe("it'sé!");
  });

  it('keeps its characters when it asks for another encoding', async () => {
    const copy =
      '<xsl:output encoding="ISO-8859-1"/><xsl:template match="/"><xsl:copy-of select="."/></xsl:template>';
    expect(await applied({ 'alt.xsl': sheet(copy) })).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n<a>é</a>\n',
    );
  });

  it('reads nothing outside the pair', async () => {
    const outside = join(folderWith({ 'c.xml': '<c>secret</c>' }), 'c.xml');
    const entity = `<!DOCTYPE a [<!ENTITY e SYSTEM "${outside}">]><a>&e;</a>`;
    for (const files of [
      { 'alt.xsl': printing(`document('${outside}')`) },
      { 'alt.xsl': printing(`document('file://${outside}')`) },
      { 'alt.xsl': printing('a'), 'in.xml': entity },
    ] as Files[]) {
      expect(await faultsOf(applied(files))).toMatchObject([
        { code: 'stylesheet-failed', message: expect.stringContaining('outside the pair') },
      ]);
    }
  });

  it('stops templates that call each other for ever', async () => {
    const endless = '<xsl:template match="/"><xsl:apply-templates select="/"/></xsl:template>';
    expect(await faultsOf(applied({ 'alt.xsl': sheet(endless) }))).toMatchObject([
      { code: 'stylesheet-failed' },
    ]);
  });

  it.each<[string, Files, string, number]>([
    ['a bad expression', { 'alt.xsl': printing('a[') }, 'alt.xsl', 3],
    ['a bad input', { 'alt.xsl': printing('a'), 'in.xml': '<a>\n<b></a>' }, 'in.xml', 2],
  ])('reports %s', async (_name, files, name, line) => {
    expect(await faultsOf(applied(files))).toMatchObject([
      { code: 'stylesheet-failed', file: expect.stringContaining(name), line },
    ]);
  });
});

describe('the metadix converters', () => {
  const prefix = (name: string, text: string) =>
    `<pardef n="${name}"><e><i>${text}-</i></e></pardef>`;
  const paradigms = `<pardefs>${prefix('prefixes_n', 'a')}${prefix('prefixes_n_r', 'ar')}
<pardef n="x__n"><e><i/></e></pardef></pardefs>`;
  const entries = ['mar', 'red', 'a<b/>b'].map((stem) => `<e><i>${stem}</i><par n="x__n"/></e>`);

  it.each<[PrefixRule, string]>([
    ['plain', 'a-mar a-red a b a-casa a-sol'],
    ['doubling r', 'a-mar ar-red a b a-casa a-sol'],
    ['plain, lax', 'a-mar a-red a-a b a-casa a-sol'],
    ['bilingual', 'mar red a b ar-casa sol'],
  ])('put prefixes as "%s" says', (rule, expected) => {
    const tagged = ['casa', 'sol'].map((lemma) => `<e><i>${lemma}<s n="n"/></i></e>`);
    const path = join(
      folderWith({ 'a.dix': dictionary([...entries, ...tagged].join(''), paradigms) }),
      'a.dix',
    );
    const source = withPrefixes(loadDictionarySource(path, new Workspace().createContext()), rule);
    const forms = [...expandDictionary(source, { variants: everyVariant([]) })];
    expect(forms.map(({ left }) => left.replace('<n>', '')).join(' ')).toBe(expected);
  });
});
