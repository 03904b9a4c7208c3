/** What a corpus shows a pair to lack: words, and uses for its rules. */
import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { escapeText, unescape } from '../../../../runtime/stream/escapes.js';
import type { Coverage, FailedWord, RuleCount } from '../../../../runtime/workbench/protocol.js';
import { sourcesOf } from '../../../project/mode-plan.js';
import { filesOf } from '../../../core/resource.js';
import { lexemeOf, spellLexeme } from '../../shared/lexeme.js';
import { unitsIn } from '../../shared/stream-text.js';
import { headwordsSpelt, lemmaOf, missingForm, unknownWord } from '../../shared/trace/gaps.js';
import type { ModeSources } from '../../shared/trace/mode-sources.js';
import { usedEntry } from '../../shared/trace/origins.js';
import { Recorder } from '../../shared/trace/recorder.js';
import { rulesAt, rulesIn } from '../../shared/trace/rules.js';
import { spellOutline, tagsOfForm } from '../../shared/words/outline.js';

const LINES_AT_ONCE = 100;
const IS_WORD = /[\p{L}\p{N}]/u;

class Counter extends Map<string, number> {
  add(key: string, count = 1): void {
    this.set(key, (this.get(key) ?? 0) + count);
  }

  get total(): number {
    return [...this.values()].reduce((sum, count) => sum + count, 0);
  }

  /** Equals stay in the order in which the text has them. */
  commonest(): [string, number][] {
    return [...this].sort(([, one], [, other]) => other - one);
  }
}

interface Tally {
  words: number;
  readonly unknown: Counter;
  readonly untranslated: Counter;
  /** Every form that the generator was given. */
  readonly generated: Counter;
  /** By file, then by line. */
  readonly firings: Map<string, Counter>;
}

type Stages = Readonly<Record<'analyser' | 'bilingual' | 'generator', number>>;

async function tally(lines: readonly string[], recorder: Recorder, stages: Stages): Promise<Tally> {
  const counts: Tally = {
    words: 0,
    unknown: new Counter(),
    untranslated: new Counter(),
    generated: new Counter(),
    firings: new Map(),
  };
  for (let start = 0; start < lines.length; start += LINES_AT_ONCE) {
    const { streams, events } = recorder.record(
      lines.slice(start, start + LINES_AT_ONCE).join('\0'),
    );
    const written = (stage: number): string[][] => (stage < 0 ? [] : unitsIn(streams[stage + 1]));
    for (const [surface, reading = ''] of written(stages.analyser).filter(([text]) =>
      IS_WORD.test(text),
    )) {
      counts.words++;
      if (reading.startsWith('*')) counts.unknown.add(surface);
    }
    for (const [form, target = ''] of written(stages.bilingual)) {
      if (target.startsWith('@')) counts.untranslated.add(form);
    }
    for (const [form] of written(stages.generator - 1)) {
      if (!/^\\?[*@]/.test(form)) counts.generated.add(form);
    }
    for (const { file, line } of events.flat()) {
      const ofFile = counts.firings.get(file) ?? new Counter();
      counts.firings.set(file, ofFile);
      ofFile.add(String(line));
    }
    // The workbench goes on answering.
    await setImmediate();
  }
  return counts;
}

/** The forms of one lemma are counted together, and the commonest stands for them. */
function byLemma(forms: Counter): Counter {
  const firsts = new Map<string, string>();
  const grouped = new Counter();
  for (const [form, count] of forms.commonest()) {
    const lexeme = lexemeOf(form);
    const key = (lexeme ? spellLexeme(lexeme) : form).toLowerCase();
    if (!firsts.has(key)) firsts.set(key, form);
    grouped.add(firsts.get(key) ?? form, count);
  }
  return grouped;
}

async function countRules(sources: ModeSources, firings: Tally['firings']): Promise<RuleCount[]> {
  const { steps, project } = sources.mode.plan;
  const names = new Set([
    ...steps.flatMap(sourcesOf).map((path) => basename(path)),
    ...firings.keys(),
  ]);
  const files = steps.flatMap(({ inputs }) => inputs.flatMap(([, resource]) => filesOf(resource)));
  const counted: RuleCount[][] = [];
  for (const name of new Set([...names, ...sources.namesOfKinds(names)])) {
    const source = sources.named(name);
    if (source === undefined) continue;
    const chosen = files.find(({ path }) => basename(path) === name)?.variants;
    const rules = (await rulesIn(source, project.registry)).filter(
      ({ variants = [] }) =>
        !chosen || variants.every((marks) => marks.some((mark) => chosen.includes(mark))),
    );
    const counts = new Map(rules.map((rule) => [rule, 0]));
    for (const [line, count] of firings.get(name) ?? []) {
      for (const rule of rulesAt(Number(line), rules))
        counts.set(rule, (counts.get(rule) ?? 0) + count);
    }
    counted.push(
      [...counts].map(([{ name: rule, line }, count]) => ({
        rule,
        file: source.path,
        line,
        count,
      })),
    );
  }
  return counted.flat();
}

/** Each line is a text of its own. */
export function streamsOf(text: string): string[] {
  const lines = text
    .normalize('NFC')
    .replaceAll('\0', ' ')
    .split(/\r\n?|\n/);
  return lines.filter((line) => line.trim() !== '').map((line) => `${escapeText(line)}\n`);
}

/** @param most How many words of each mark are listed. */
export async function measureCoverage(
  streams: readonly string[],
  sources: ModeSources,
  most: number,
): Promise<Coverage> {
  const { mode } = sources;
  const stageOf = (name: string): number => mode.stages.findIndex(({ role }) => role === name);
  const stages = {
    analyser: stageOf('analyser'),
    bilingual: stageOf('bilingual'),
    generator: stageOf('generator'),
  };
  const recorder = await Recorder.of(mode);
  const { words, unknown, untranslated, generated, firings } = await tally(
    streams,
    recorder,
    stages,
  );
  const ungenerated = new Counter();
  if (generated.size > 0) {
    const outputs = recorder
      .stageAlone(stages.generator)([...generated.keys()].map((form) => `^${form}$\0`).join(''))
      .split('\0');
    [...generated].forEach(([form, count], index) => {
      if (/^#|(?<!\\)\/[#@]/.test(outputs[index]) && IS_WORD.test(lemmaOf(form)))
        ungenerated.add(form, count);
    });
  }

  const explain = (mark: '@' | '#', [form, count]: [string, number]): FailedWord => {
    const [giver, lacker] =
      mark === '@' ? [stages.analyser, stages.bilingual] : [stages.bilingual, stages.generator];
    const giving = sources.dictionariesOf(giver);
    const side = giving.at(0)?.resource.direction === 'rl' ? 'left' : 'right';
    const [category] = tagsOfForm(form);
    const entries = headwordsSpelt(lemmaOf(form), side, giving).filter(
      ({ tags }) => tags[0] === category,
    );
    return {
      ...missingForm(mark, form, sources.dictionariesOf(lacker)),
      ...{ text: unescape(form), lemma: lemmaOf(form), category, count },
      entries: entries.map((word) => usedEntry(word.entry, spellOutline(word))),
    };
  };
  const list = (
    counter: Counter,
    describe: (item: [string, number]) => FailedWord,
  ): Coverage['unknown'] => {
    return {
      total: counter.size,
      occurrences: counter.total,
      items: counter.commonest().slice(0, most).map(describe),
    };
  };
  return {
    words,
    unknown: list(unknown, ([surface, count]) => ({
      ...unknownWord(
        surface,
        sources.dictionariesOf(stages.analyser),
        sources.isTrimmed(stages.analyser),
      ),
      ...{ text: unescape(surface), count, entries: [] },
    })),
    untranslated: list(byLemma(untranslated), (item) => explain('@', item)),
    ungenerated: list(byLemma(ungenerated), (item) => explain('#', item)),
    rules: await countRules(sources, firings),
  };
}
