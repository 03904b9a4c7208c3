/** Puts every form of a word through the pair, before its entries are written. */
import { isTranslationError } from '../../../../runtime/errors.js';
import { unescape } from '../../../../runtime/stream/escapes.js';
import type {
  ByPart,
  Part,
  Trial,
  TrialRow,
  TrialTable,
} from '../../../../runtime/workbench/protocol.js';
import { Compilation } from '../../../formalisms/shared/lexicon/compile.js';
import { isSelected } from '../../../formalisms/shared/lexicon/compile/selection.js';
import type { CompiledDictionary } from '../../../formalisms/shared/lexicon/compiled.js';
import type { Dictionary, Entry } from '../../../formalisms/shared/lexicon/model.js';
import { diagnosticsOf } from '../../shared/faults.js';
import { mappingsIn, selectionOf } from '../../shared/mode-dictionaries.js';
import { SourceLookUp } from '../../shared/words/look-up.js';
import { narrowedTo } from '../../shared/words/narrow.js';
import { agrees, tagsOfForm, type Outline, type SideName } from '../../shared/words/outline.js';
import { markOf } from '../../test/vocabulary/translate-forms.js';
import { byPart, type Dictionaries } from '../words/dictionaries.js';
import { parseEntries } from '../words/validate.js';
import type { Course } from './courses.js';
import { translateByDictionaries } from './without-transfer.js';

const MOST_ROWS = 80;
const WAY_NAMES = { forward: 'from source to target', backward: 'from target to source' };

type Additions = Readonly<Record<Part, readonly Entry[]>>;

function warningsOf({ way, mode, total, failed, rows: [first] }: TrialTable): string[] {
  const where = mode === undefined ? `Going ${WAY_NAMES[way]}` : `In ${mode}`;
  if (total === 0) return [`${where}, no form of the word is analysed.`];
  if (failed === 0) return [];
  return [
    `${where}, ${failed} of ${total} form(s) will not translate: “${first.surface}” gives “${first.output}”.`,
  ];
}

/** Serves one request, in which many choices of entries may be tried on the same dictionaries. */
export class Rehearsal {
  private readonly compiled = new Map<string, CompiledDictionary>();

  constructor(
    private readonly dictionaries: Dictionaries,
    private readonly courses: readonly Course[],
  ) {}

  run(xml: ByPart): Trial {
    try {
      const added = byPart((part) => parseEntries(xml[part], this.dictionaries[part].path));
      const tables = this.courses.flatMap((course) => this.follow(course, added, xml) ?? []);
      return { tables, warnings: tables.flatMap(warningsOf) };
    } catch (cause) {
      const { message } = isTranslationError(cause) ? cause : diagnosticsOf(cause)[0];
      return { tables: [], warnings: [`The entries could not be tried: ${message}`] };
    }
  }

  /** Undefined if the entries do not go this way. */
  private follow(course: Course, added: Additions, xml: ByPart): TrialTable | undefined {
    const { from, to, resources, mode } = course;
    const [reads, writes]: SideName[] =
      resources.bilingual.direction === 'lr' ? ['left', 'right'] : ['right', 'left'];
    const links = added.bilingual.filter((entry) =>
      isSelected(entry, selectionOf(resources.bilingual)),
    );
    if (added.bilingual.length > 0 ? links.length === 0 : added[from].length === 0)
      return undefined;
    const linked = this.outlines('bilingual', reads, links);
    const own = added[from].length > 0 ? added[from] : this.existing(from, linked);
    const words = [...linked, ...this.outlines(from, 'right', own)];
    const allLinks = [...this.namesakes('bilingual', reads, words), ...links];
    const targets = [
      ...this.namesakes(to, 'right', this.outlines('bilingual', writes, allLinks)),
      ...added[to],
    ];
    const [analyser, bilingual, generator] = [
      this.only(from, own),
      this.only('bilingual', allLinks),
      this.only(to, targets),
    ];

    const mappings = [...mappingsIn(analyser, resources[from])];
    // Without transfer, nothing joins a verb to its clitics again.
    const forms = [
      ...new Map(
        mappings.filter((each) => mode || !each.to.includes('>+')).map((each) => [each.to, each]),
      ).values(),
    ];
    const analyses = forms.map((form) => form.to);
    let outputs: string[];
    if (mode === undefined) {
      const translating = new SourceLookUp(bilingual, selectionOf(resources.bilingual));
      const generating = new SourceLookUp(generator, selectionOf(resources[to]));
      outputs = analyses.map((analysis) =>
        translateByDictionaries(analysis, translating, generating),
      );
    } else {
      const translating = this.compile(bilingual, course, 'bilingual', xml.bilingual);
      outputs = mode.bypass(analyses, translating, this.compile(generator, course, to, xml[to]));
    }
    const rows = forms.map(({ from: surface, to: analysis }, index): TrialRow => ({
      surface: unescape(surface).replaceAll('~', ''),
      tags: tagsOfForm(analysis).join('.'),
      output: unescape(outputs[index]).trim(),
      isClean: markOf(analysis, outputs[index]) === undefined && outputs[index].trim() !== '',
    }));
    const failing = rows.filter(({ isClean }) => !isClean);
    const plain = rows.filter(({ isClean }, index) => isClean && !analyses[index].includes('>+'));
    const shown = [...failing, ...plain].slice(0, MOST_ROWS);
    return {
      way: course.way,
      mode: mode?.name,
      total: rows.length,
      failed: failing.length,
      rows: shown,
    };
  }

  private outlines(part: Part, side: SideName, entries: readonly Entry[]): Outline[] {
    const outliner = this.dictionaries[part].headwords.outliner(side);
    return entries.flatMap((entry) => outliner.ofEntry(entry) ?? []);
  }

  private namesakes(part: Part, side: SideName, words: readonly Outline[]): Entry[] {
    const list = this.dictionaries[part].headwords.on(side);
    return [
      ...new Set(words.flatMap((word) => list.find(word, word.tags[0])).map(({ entry }) => entry)),
    ];
  }

  /** The entries of the words that new bilingual entries speak of. */
  private existing(part: Part, words: readonly Outline[]): Entry[] {
    const list = this.dictionaries[part].headwords.on('right');
    return this.namesakes(part, 'right', words).filter((entry) =>
      words.some(({ tags }) => agrees(tags, list.of(entry)?.tags ?? [])),
    );
  }

  private only(part: Part, entries: readonly Entry[]): Dictionary {
    return narrowedTo(entries, this.dictionaries[part].model);
  }

  private compile(
    small: Dictionary,
    { way, resources }: Course,
    part: Part,
    xml: string,
  ): CompiledDictionary {
    const key = JSON.stringify([
      way,
      part,
      xml,
      small.sections[0].entries.map(({ offset }) => offset),
    ]);
    const compiled =
      this.compiled.get(key) ?? new Compilation(small, selectionOf(resources[part])).result();
    this.compiled.set(key, compiled);
    return compiled;
  }
}
