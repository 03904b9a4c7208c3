import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadMode } from '../../compiler/build/load-mode.js';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { TAG } from '../../compiler/core/editor/support.js';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { decodeSource } from '../../compiler/core/source/decode.js';
import { lineOf } from '../../compiler/core/source/source-file.js';
import { BUILT_IN } from '../../compiler/formalisms/registry.js';
import { mappingsIn } from '../../compiler/tools/shared/mode-dictionaries.js';
import { ModeSources } from '../../compiler/tools/shared/trace/mode-sources.js';
import { traceText } from '../../compiler/tools/shared/trace/trace.js';
import { narrowedTo } from '../../compiler/tools/shared/words/narrow.js';
import { unescape } from '../../runtime/stream/escapes.js';
import { fieldsOf } from '../../runtime/stream/fields.js';
import { PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { shared } from '../support/reference.js';
import type { Suite } from './suite.js';

function inNeovim() {
  const cwd = folderWith();
  cpSync(join(PACKAGE_ROOT, 'pairs/spa-cat'), cwd, { recursive: true });
  const script = join(PACKAGE_ROOT, 'test/conformance/editor.lua');
  const env = {
    ...process.env,
    HOME: folderWith(),
    PAIRSMITH_SERVER: JSON.stringify([...PAIRSMITH, 'lsp']),
  };
  const words = ['--headless', '--clean', '-n', '-S', script];
  const { stdout, stderr, error } = spawnSync('nvim', words, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 300_000,
  });
  assert.ifError(error);
  assert.equal(stdout, 'done', `${stdout}\n${stderr}`);
}

/** A file that compiles defines what it uses, so a name without a definition was misread. */
async function namesResolve() {
  const folders = ['rules', ...readdirSync(shared('pairs')).map((pair) => `pairs/${pair}`)];
  const paths = folders.flatMap((folder) =>
    readdirSync(shared(folder)).map((name) => shared(`${folder}/${name}`)),
  );
  let [uses, undefinedUses] = [0, 0];
  for (const path of paths.filter((each) => !/\.(meta)?dix$/.test(each))) {
    const support = await BUILT_IN.sourceKindOf(path)?.loadEditor?.();
    const { mentions = [], includes = [] } =
      support?.scan(decodeSource(path, readFileSync(path)).text) ?? {};
    if (includes.length > 0) continue;
    const defined = new Set(
      mentions.filter(({ body }) => body).map(({ kind, name }) => kind + name),
    );
    // Transfer has attributes of its own, such as the lemma, and the tagger has labels.
    const used = mentions.filter(
      ({ kind, body }) => !body && ![TAG, 'attribute', 'label'].includes(kind),
    );
    const lost = used.filter(({ kind, name }) => !defined.has(kind + name)).map(({ name }) => name);
    assert.ok(
      lost.length <= 2 + used.length / 100,
      `${path} does not define ${[...new Set(lost)].join(' ')}`,
    );
    [uses, undefinedUses] = [uses + used.length, undefinedUses + lost.length];
  }
  assert.ok(uses > 10_000);
  return `${undefinedUses} of ${uses} uses have no definition`;
}

/** The named entries are held against their expansions. Expanding all shows that none is left out. */
async function entriesOfNews(lineCount: number, expandsAll: boolean) {
  const compiler = new ModeCompiler(new Workspace());
  const options = {
    dir: shared('pairs/apertium-es-pt'),
    modes: ['es-pt'],
    variants: ['pt', 'pt_PT'],
  };
  const mode = await loadMode(options, compiler);
  const sources = new ModeSources(mode, compiler.workspace.files);
  const claims = { analyser: new Map(), bilingual: new Map(), generator: new Map() };
  let wordCount = 0;
  for (const text of readFileSync(shared('corpora/news/spa.txt'), 'utf8')
    .split('\n')
    .slice(0, lineCount)) {
    const { words, wayOf } = await traceText(text, mode.translator, sources);
    wordCount += words.length;
    for (const index of words.keys()) {
      const way = wayOf(index);
      way.forEach(({ role, output, entries, gaps }, place) => {
        if (!(role in claims)) return;
        const units = role === 'generator' ? way[place - 1].output : output;
        const hasMark = output.some((each) => /^#|\/[*@]/.test(each));
        const isPassedOn = role !== 'analyser' && units.some((each) => /^\\?[*@]/.test(each));
        if (units.length === 0 || isPassedOn) return;
        assert.ok(
          hasMark ? gaps.length > 0 : entries.length > 0,
          `${role} says nothing of ${units} in ${text}`,
        );
        if (hasMark || units.length > 1) return;
        claims[role].set(unescape(fieldsOf(units[0])[0]), entries);
      });
    }
  }
  let checked = 0;
  for (const [role, claimed] of Object.entries(claims)) {
    const beginnings = (form: string) =>
      role === 'bilingual'
        ? [...form.matchAll(/>/g)].map(({ index }) => form.slice(0, index + 1))
        : [form];
    const expected = new Map<string, Set<number>>(
      [...claimed.keys()].flatMap(beginnings).map((form) => [form.toLowerCase(), new Set()]),
    );
    const [{ model, resource }] = sources.dictionariesOf(
      mode.stages.findIndex((stage) => stage.role === role),
    );
    const named = new Set([...claimed.values()].flat().map(({ line }) => line));
    const expanded = model.sections
      .flatMap(({ entries }) => entries)
      .filter((entry) => expandsAll || named.has(lineOf(entry)));
    for (const { from, entry } of mappingsIn(narrowedTo(expanded, model), resource)) {
      expected.get(unescape(from).toLowerCase())?.add(lineOf(entry));
    }
    for (const [form, entries] of claimed) {
      const lines = new Set(
        beginnings(form).flatMap((each) => [...expected.get(each.toLowerCase())]),
      );
      const source = entries.length > 0 && sources.named(entries[0].file);
      for (const { line, lastLine, paradigms } of entries) {
        // An expansion leaves out patterns.
        const spans = [[line, lastLine], ...paradigms.map((each) => [each.line, each.line + 1])];
        const text = spans.map(([from, to]) =>
          source.text.slice(...[from, to + 1].map((line) => source.offsetOf({ line, column: 1 }))),
        );
        assert.ok(
          lines.has(line) || text.join('').includes('<re>'),
          `${role}: line ${line} does not have ${form}`,
        );
        checked++;
      }
      if (expandsAll && role !== 'bilingual' && form === form.toLowerCase() && lines.size === 1) {
        assert.ok(
          entries.some(({ line }) => lines.has(line)),
          `${role}: the entry of ${form} is not named`,
        );
      }
    }
  }
  return `${wordCount} words, ${checked} entries`;
}

export const editor: Suite = ({ all }) => [
  { name: 'an author works on spa-cat in Neovim', run: inNeovim },
  { name: 'the names in real rule files lead to their definitions', run: namesResolve },
  {
    name: "each word of es-pt's news names the entries that have it",
    run: () => entriesOfNews(all ? Infinity : 100, all),
  },
];
