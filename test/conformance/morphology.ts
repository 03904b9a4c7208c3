import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type Fst, minimal } from '../../compiler/automata/fst/fst.js';
import { haveSamePaths, intersect } from '../../compiler/automata/fst/filter.js';
import { fstOfRule } from '../../compiler/automata/fst/rule-set.js';
import { decodeSource } from '../../compiler/core/source/decode.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { readAttText } from '../../compiler/formalisms/morphology/files/att.js';
import { readHfst } from '../../compiler/formalisms/morphology/files/binary.js';
import { compileLexc } from '../../compiler/formalisms/morphology/lexc/compile.js';
import { readLexc } from '../../compiler/formalisms/morphology/lexc/read.js';
import { compileLexd } from '../../compiler/formalisms/morphology/lexd/compile.js';
import { readLexd } from '../../compiler/formalisms/morphology/lexd/read.js';
import { compileTwol } from '../../compiler/formalisms/morphology/twol/compile.js';
import { readTwol } from '../../compiler/formalisms/morphology/twol/read.js';
import { artefactCommand, attempt, output, pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { makeCommand, TURKIC_MODES, turkicFolder } from '../support/morphology.js';
import { withNewerReference } from '../support/newer-reference.js';
import { readShared, shared } from '../support/reference.js';
import { loadStages } from '../support/stage.js';
import { assertSame, type Check, type Suite } from './suite.js';

const script = (text: string) => withNewerReference(['bash', '-o', 'pipefail', '-c', text]);
const compiled = (path: string) => readHfst(readFileSync(path), path);
const whole = (rules: Fst[]) => rules.reduce((all, rule) => minimal(intersect(all, rule)));

const LANGUAGES = {
  lexc: {
    command: 'hfst-lexc -q FILE -o out',
    ours: (source: SourceFile, cwd: string) =>
      compileLexc(readLexc(source), (name) => compiled(join(cwd, name))[0]),
  },
  twolc: {
    command: 'hfst-twolc -q FILE -o out',
    ours(source: SourceFile) {
      const rules = compileTwol(readTwol(source));
      return whole(rules.tables.map((table) => fstOfRule(rules, table)));
    },
  },
  lexd: { command: 'lexd FILE out', ours: (source: SourceFile) => compileLexd(readLexd(source)) },
};

/** Both refuse the source, or both give the same paths, pair by pair. */
function sameRelation(language: keyof typeof LANGUAGES, path: string, cwd: string): Check {
  const { command, ours } = LANGUAGES[language];
  return {
    name: `${language} ${basename(path)}`,
    run() {
      const compile = () => ours(decodeSource(path, readFileSync(path)), cwd);
      const { status } = attempt(script(`rm -f out; ${command.replace('FILE', `'${path}'`)}`), '', {
        cwd,
      });
      if (status !== 0) return assert.throws(compile, CompileError);
      const out = join(cwd, 'out');
      const reference =
        language === 'lexd'
          ? readAttText(new SourceFile(out, readFileSync(out, 'utf8')))[0]
          : whole(compiled(out));
      const fst = compile();
      // hfst-twolc leaves symbols of its own in the alphabet.
      for (const name of reference.labels.symbols)
        if (name.startsWith('__HFST')) fst.labels.symbol(name);
      assert.ok(haveSamePaths(fst, reference), 'the relations differ');
    },
  };
}

const asSets = (stream: string) =>
  stream.replace(/(?<!\\)\^(?:\\.|[^\\$])*\$/g, (unit) =>
    unit
      .slice(1, -1)
      .split(/(?<!\\)\//)
      .sort()
      .join('/'),
  );

/** Straight from a language's lexd and twol, on some of the forms that it has. */
function fromSources(code: string): Check {
  const [lexd, twol] = ['lexd', 'twol'].map((ending) =>
    shared('pairs', `apertium-${code}`, `apertium-${code}.${code}.${ending}`),
  );
  return {
    name: `${code} from lexd and twol, and hfst-proc`,
    async run() {
      const cwd = folderWith();
      const run = (text: string, input = '') => output(script(text), input, { cwd });
      run(`hfst-twolc -q '${twol}' -o rules; grep -v Dir/RL '${lexd}' | lexd | hfst-txt2fst |
        hfst-compose-intersect -1 - -2 rules | hfst-minimise -o words; hfst-invert words | hfst-fst2fst -w -o a.hfst
        hfst-fst2fst -O words -o g.hfst; hfst-fst2txt a.hfst > a.att; lt-comp lr a.att a.bin`);
      const forms = run(
        'hfst-project -p output words | hfst-minimise | hfst-fst2strings -c 0 -n 3000',
      );
      const text = run('apertium-destxt', `${forms}${forms.toUpperCase()}`);
      const direct = await loadStages(`lt-proc -w --rules ${twol} ${lexd}`);
      assertSame(asSets(direct.run(text)), asSets(run('lt-proc -w a.bin', text)));
      const analysed = run('hfst-proc -w a.hfst', text);
      const units = analysed.replace(/\^[^/$]*\/([^/$]*)[^$]*\$/g, '^$1$');
      for (const command of ['-w a.hfst', '-N1 a.hfst', '-g g.hfst', '-n g.hfst']) {
        const input = command.endsWith('g.hfst') ? units : text;
        const stage = await loadStages(`hfst-proc ${command.replace(' ', ` ${cwd}/`)}`);
        assertSame(stage.run(input), run(`hfst-proc ${command}`, input), command);
      }
    },
  };
}

/** The reference takes about four minutes to build these. */
const kazakhAndTatar: Check = {
  name: 'Kazakh, Tatar and kaz-tat',
  run() {
    const cwd = turkicFolder();
    const modes = ['kaz-morph', 'tat-morph', 'kaz-tat'];
    pairsmith(['build', ...modes.flatMap((mode) => ['--mode', mode])], '', { cwd });
    output(withNewerReference(makeCommand(...modes)), '', { cwd, timeout: 3_600_000 });
    const both = (mode: string) => {
      const text = readShared('corpora/news', `${mode.slice(0, 3)}.txt`);
      const stream = output(script('apertium-destxt'), text);
      const ours = output(artefactCommand(join(cwd, 'out', mode), '-f', 'none'), stream);
      return [ours, output(script(TURKIC_MODES[mode].join(' | ')), stream, { cwd })];
    };
    for (const mode of modes.slice(0, 2)) {
      const [ours, reference] = both(mode).map(asSets);
      assertSame(ours, reference, mode);
    }
    const [ours, reference] = both('kaz-tat').map((text) => text.split('\n'));
    const share = reference.filter((line, index) => line === ours[index]).length / reference.length;
    assert.ok(share >= 0.99, `only ${100 * share}% of the lines are identical`);
    return `${(100 * share).toFixed(1)}% of the lines are identical`;
  },
};

export const morphology: Suite = ({ all }) => {
  const cwd = folderWith();
  output(script('for name in cat dog; do echo $name | hfst-strings2fst -o $name.hfst; done'), '', {
    cwd,
  });
  const cases = (Object.keys(LANGUAGES) as (keyof typeof LANGUAGES)[]).flatMap((language) =>
    readdirSync(shared('suites', language))
      .filter((name) => name !== 'COPYING')
      .map((name) => sameRelation(language, shared('suites', language, name), cwd)),
  );
  return [...cases, fromSources('zab'), ...(all ? [fromSources('lin'), kazakhAndTatar] : [])];
};
