import { join } from 'node:path';
import type { Translator } from '../../../../runtime/api.js';
import type { ModeCompiler } from '../../../build/mode-compiler.js';
import type { Entry } from '../../../formalisms/shared/lexicon/model.js';
import { instantiate } from '../../../link/instantiate.js';
import type { ModePlan } from '../../../project/mode-plan.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { lineOf } from '../../../core/source/source-file.js';
import { noVocabulary } from '../../shared/diagnostics.js';
import { lexemeOf, spellLexeme } from '../../shared/lexeme.js';
import {
  dictionariesOf,
  mappingsOf,
  xmlSourcesOf,
  type Mapping,
} from '../../shared/mode-dictionaries.js';
import { stageOutputs } from '../../shared/stream-text.js';
import { EntryIndex } from './entry-index.js';
import {
  documentOf,
  markOf,
  translateForms,
  translatingStages,
  type Mark,
} from './translate-forms.js';

export type { Mark };

export interface FailedForm {
  readonly analysis: string;
  readonly output: string;
}

/** The forms of one lemma that fail in one way. */
export interface VocabularyFailure {
  readonly mark: Mark;
  /** With its first tag. */
  readonly lemma: string;
  readonly forms: readonly FailedForm[];
  /** What the generator was given for the first of them. */
  readonly target: string;
  /** Of the source dictionary, then the bilingual one, then the target one. */
  readonly entries: readonly { readonly file: string; readonly line: number }[];
}

export interface VocabularyResult {
  readonly mode: string;
  readonly formCount: number;
  readonly failures: readonly VocabularyFailure[];
}

interface Group {
  readonly mark: Mark;
  readonly lemma: string;
  /** By analysis, which several spellings may share. */
  readonly forms: Map<string, FailedForm>;
  readonly entries: Set<Entry>;
}

function addFailure(groups: Map<string, Group>, mark: Mark, form: Mapping, output: string): void {
  const lexeme = lexemeOf(form.to);
  const lemma = lexeme === undefined ? form.to : spellLexeme(lexeme);
  const group = groups.get(mark + lemma) ?? { mark, lemma, forms: new Map(), entries: new Set() };
  groups.set(mark + lemma, group);
  group.forms.set(form.to, { analysis: form.to, output });
  group.entries.add(form.entry);
}

function trace(group: Group, translator: Translator, index: EntryIndex): VocabularyFailure {
  const forms = [...group.forms.values()];
  const [{ analysis }] = forms;
  const generator = translator.stages.findIndex(({ role }) => role === 'generator');
  const target = stageOutputs(translator, documentOf(analysis))[generator - 1].replace('\0', '');
  const lexeme = lexemeOf(analysis);
  const entries = [...group.entries, ...(lexeme ? index.entriesAfter(lexeme) : [])];
  const places = entries.map((entry) => ({ file: entry.source.path, line: lineOf(entry) }));
  return { ...group, forms, target, entries: places };
}

/** Translates every form of a mode's source dictionary, and gathers those that fail. */
export async function checkVocabulary(
  plan: ModePlan,
  compiler: ModeCompiler,
): Promise<VocabularyResult> {
  const context = compiler.workspace.createContext();
  const { analyser, bilingual, generator } = dictionariesOf(plan);
  const lacks = (what: string): CompileError =>
    new CompileError(noVocabulary(join(plan.project.folder, 'modes.xml'), plan.name, what));
  const stages = translatingStages((await compiler.compile(plan, [])).stages);
  if (stages.length === 0) throw lacks('transfer and generator');
  if (xmlSourcesOf(analyser, context).length === 0) throw lacks('analyser with a .dix source');
  const translator = await instantiate(plan.name, stages);
  const groups = new Map<string, Group>();
  let formCount = 0;
  translateForms(mappingsOf(analyser, context), translator, (form, output) => {
    const mark = markOf(form.to, output);
    // Trimming takes such a form out of the analyser, so no text can lead to it.
    if (mark === '@' && analyser?.kind === 'lt-trim') return;
    if (++formCount % 10_000 === 0) context.progress(`${plan.name}: ${formCount} forms`);
    if (mark !== undefined) addFailure(groups, mark, form, output);
  });
  if (groups.size === 0) return { mode: plan.name, formCount, failures: [] };
  const index = new EntryIndex(bilingual, generator, context);
  const failures = [...groups.values()].map((group) => trace(group, translator, index));
  return { mode: plan.name, formCount, failures };
}
