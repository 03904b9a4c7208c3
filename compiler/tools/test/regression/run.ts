import { loadMode, type LoadedMode } from '../../../build/load-mode.js';
import { ModeCompiler } from '../../../build/mode-compiler.js';
import type { SourceOptions } from '../../../build/options.js';
import { Workspace } from '../../../build/workspace.js';
import { openProject, type Project } from '../../../project/project.js';
import { CompileError, UsageError, type Diagnostic } from '../../../core/source/diagnostic.js';
import { APERTIUM_VERSIONS, checkedVersion, type ApertiumVersion } from '../../../core/versions.js';
import { invalidTests, shellCorpus } from '../../shared/diagnostics.js';
import { readCorpora, type Corpus } from './corpora.js';
import { passes, type CorpusResult } from './result.js';
import { runCorpus } from './run-corpus.js';

export interface RegressionOptions extends Omit<SourceOptions, 'installed'> {
  /** Names in `test/tests.json`. The default is all, or all that test one of `modes`. */
  readonly corpora?: readonly string[];
}

export interface RegressionRun {
  readonly results: readonly CorpusResult[];
  /** The corpora that could not be run. */
  readonly faults: readonly {
    readonly name: string;
    readonly diagnostics: readonly Diagnostic[];
  }[];
}

function choose(all: readonly Corpus[], options: RegressionOptions): Corpus[] {
  const { corpora = [], modes = [] } = options;
  const known = `there are: ${all.map(({ name, mode }) => `${name} (${mode ?? 'no mode'})`).join(', ')}`;
  const unknown = corpora.find((wanted) => !all.some(({ name }) => name === wanted));
  if (unknown !== undefined) throw new UsageError(`no corpus is called "${unknown}"; ${known}`);
  const chosen = all
    .filter(({ name }) => corpora.length === 0 || corpora.includes(name))
    .filter(({ mode }) => modes.length === 0 || modes.includes(mode ?? ''));
  if (chosen.length === 0) throw new UsageError(`no corpus tests ${modes.join(' or ')}; ${known}`);
  return chosen;
}

function modeOf({ name, mode, command, place }: Corpus, { modes }: Project): string {
  if (!mode && command) throw new CompileError(shellCorpus(place, name));
  const names = modes.map((each) => each.name);
  if (mode && names.includes(mode)) return mode;
  const cause = `the "mode" of ${name} must be one of ${names.join(', ')}`;
  throw new CompileError(invalidTests(place, cause));
}

/** Marks the changed sentences that fail only because of the version of Apertium. */
async function withVersionsBlamed(
  result: CorpusResult,
  used: ApertiumVersion,
  runWith: (version: ApertiumVersion) => Promise<CorpusResult>,
): Promise<CorpusResult> {
  if (!result.sentences.some(({ status }) => status === 'changed')) return result;
  const [other] = APERTIUM_VERSIONS.filter((version) => version !== used);
  try {
    const again = await runWith(other);
    const sentences = result.sentences.map((each, index) =>
      !passes(each) && passes(again.sentences[index]) ? { ...each, passesWith: other } : each,
    );
    return { ...result, sentences };
  } catch (cause) {
    if (cause instanceof CompileError) return result;
    throw cause;
  }
}

/** Runs a pair's regression corpora. It writes nothing but `compiler`'s cache. */
export async function runRegression(
  options: RegressionOptions = {},
  compiler: ModeCompiler = new ModeCompiler(new Workspace()),
): Promise<RegressionRun> {
  const { dir = '.', variants } = options;
  const given = checkedVersion(options.apertium);
  const context = compiler.workspace.createContext();
  const project = await openProject(dir, context);
  const loading = new Map<string, Promise<LoadedMode>>();
  const load = (name: string, apertium: ApertiumVersion): Promise<LoadedMode> => {
    const key = `${apertium} ${name}`;
    const mode = loading.get(key) ?? loadMode({ dir, variants, apertium, modes: [name] }, compiler);
    loading.set(key, mode);
    return mode;
  };
  const results: CorpusResult[] = [];
  const faults: RegressionRun['faults'][number][] = [];
  for (const corpus of choose(readCorpora(project.folder, context), options)) {
    try {
      const runWith = async (version: ApertiumVersion): Promise<CorpusResult> =>
        runCorpus(corpus, await load(modeOf(corpus, project), version), context);
      const used = given ?? project.apertium;
      results.push(await withVersionsBlamed(await runWith(used), used, runWith));
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      faults.push({ name: corpus.name, diagnostics: cause.diagnostics });
    }
  }
  return { results, faults };
}
