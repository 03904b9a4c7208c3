import { Agreement, JOINS, phraseAround, SKIPPED } from './agreement.js';
import { Cascade, type LinkedStages } from './cascade.js';
import type { Catalogue, CatalogueStage, ErrorRule } from './catalogue.js';
import type * as Api from './checker-api.js';
import { CHECKER_ROLE } from './roles.js';
import { MARK_PREFIX, withCaseOf, type Word } from './word.js';
import { contractor, Wording } from './wording.js';

const SPELLING_RULE = 'unknown-word';

/** A stretch of the input, and what could stand there. */
interface Mend {
  readonly start: number;
  readonly end: number;
  readonly replacements: readonly string[];
}

/** The word at `index` of a sentence. */
interface Site {
  readonly words: readonly Word[];
  readonly index: number;
  readonly text: string;
}

function fill(template: string, { words, index }: Site): string {
  return template.replace(/\{(-?\d+)\}/g, (_, place) => words[index + Number(place)]?.form ?? '');
}

function listedMend({ span = [0, 0], replacements = [] }: ErrorRule, site: Site): Mend {
  const { words, index } = site;
  const [first, last] = span.map((place) => {
    return words[Math.max(0, Math.min(words.length - 1, index + place))];
  });
  const texts = replacements.map((template) => withCaseOf(first.form, fill(template, site)));
  return { start: first.start, end: last.end, replacements: texts };
}

/** The texts in the writer's own kind of apostrophe. */
function withApostropheOf(written: string, texts: readonly string[]): string[] {
  return texts.map((text) => (written.includes('’') ? text.replaceAll("'", '’') : text));
}

export class Checker implements Api.Checker {
  readonly mode: string;
  readonly language: Api.Checker['language'];
  private readonly cascade: Cascade;
  private readonly catalogue: Catalogue;
  private readonly wording: Wording;
  private readonly agreement: Agreement;

  constructor(stages: LinkedStages) {
    const place = stages.find(CHECKER_ROLE);
    this.cascade = new Cascade(stages);
    this.catalogue = (stages.create(place) as CatalogueStage).catalogue;
    const { language } = this.cascade.preprocessor;
    const hasPostGenerator = stages.pair.stages.length > place + 2;
    const postGenerator = hasPostGenerator ? stages.filter(place + 2) : contractor(language);
    this.wording = new Wording(stages.filter(place + 1, place + 2), postGenerator);
    this.agreement = new Agreement(this.catalogue.features, this.wording);
    this.mode = stages.pair.mode;
    this.language = { code: language.code, name: language.name };
  }

  check(text: string): Api.Finding[] {
    const findings = new Map<string, Api.Finding>();
    for (const { words } of this.cascade.sentences(text)) {
      for (const index of words.keys()) {
        for (const finding of this.findingsAt({ words, index, text })) {
          // Several words of one phrase may carry a tag.
          const key = [finding.offset, finding.length, finding.kind].join();
          if (!findings.has(key)) findings.set(key, finding);
        }
      }
    }
    return [...findings.values()].sort((one, other) => one.offset - other.offset);
  }

  private *findingsAt(site: Site): Generator<Api.Finding> {
    const { rules, spelling, otherwise } = this.catalogue;
    const { start, end, suggestions, analyses } = site.words[site.index];
    const finding = (
      kind: Api.Finding['kind'],
      rule: string,
      message: string,
      mend: Mend,
    ): Api.Finding => {
      const written = site.text.slice(mend.start, mend.end);
      const replacements = withApostropheOf(written, [...new Set(mend.replacements)]);
      const place = { offset: mend.start, length: written.length };
      return { ...place, kind, rule, message: fill(message, site), replacements };
    };
    if (suggestions !== undefined) {
      yield finding('spelling', SPELLING_RULE, spelling, { start, end, replacements: suggestions });
    }
    const marks = analyses.flatMap(({ tags }) => tags.filter((tag) => tag[0] === MARK_PREFIX));
    for (const mark of new Set(marks)) {
      if (mark === JOINS || mark === SKIPPED) continue;
      const name = mark.slice(1);
      const rule: ErrorRule = Object.hasOwn(rules, name) ? rules[name] : { message: otherwise };
      const mend = rule.agree ? this.agreeingMend(site) : listedMend(rule, site);
      yield finding('grammar', name, rule.message, mend);
    }
  }

  /** It takes in the word before the phrase where that elides or contracts with a changed word. */
  private agreeingMend({ words, index, text }: Site): Mend {
    const phrase = phraseAround(words, index);
    const [first, last] = [phrase[0], phrase[phrase.length - 1]];
    const mends = this.agreement.mends(phrase.map((place) => words[place]));
    const spelt = (from: number): string[] =>
      mends.flatMap((changes) => this.wording.spell(words.slice(from, last + 1), changes) ?? []);
    const { end } = words[last];
    const narrow = { start: words[first].start, end, replacements: spelt(first) };
    if (first === 0 || words[first - 1].kind !== 'word') return narrow;
    const before = words[first - 1];
    const lead = text.slice(before.start, narrow.start).replace('’', "'").replace(/\s+/g, ' ');
    const wide = spelt(first - 1);
    const isApart = wide.every((each, rank) => each === lead + narrow.replacements[rank]);
    return isApart && before.end <= narrow.start
      ? narrow
      : { start: before.start, end, replacements: wide };
  }
}
