import type { Catalogue, ErrorRule } from '../catalogue.js';
import type { Finding } from '../checker-api.js';
import { MARK_PREFIX, withCaseOf } from '../word.js';
import { Agreement, JOINS, phraseAround, SKIPPED } from './agreement.js';
import type { Proposal } from './draft.js';
import type { Junctions, Reading } from './junctions.js';
import { editsFor, withGapsOf, type Generator } from './wording.js';

const SPELLING_RULE = 'unknown-word';

/** A finding before its mends have been tried out. */
export interface Fault extends Pick<Finding, 'kind' | 'rule' | 'message'> {
  /** The word that the grammar or the speller marked. */
  readonly form: string;
  readonly start: number;
  readonly end: number;
  proposals(): Proposal[];
}

type Extent = Pick<Fault, 'start' | 'end' | 'proposals'>;

/** The word at `index` of a sentence. */
interface Site extends Reading {
  readonly index: number;
}

function fill(template: string, { words, index }: Site): string {
  return template.replace(/\{(-?\d+)\}/g, (_, place) => words[index + Number(place)]?.form ?? '');
}

function listed({ span = [0, 0], replacements = [] }: ErrorRule, site: Site): Extent {
  const { words, index } = site;
  const [{ start, form }, { end }] = span.map((place) => {
    return words[Math.max(0, Math.min(words.length - 1, index + place))];
  });
  const proposal = (template: string): Proposal => {
    const text = withGapsOf(site.text.slice(start, end), withCaseOf(form, fill(template, site)));
    return { edits: [{ start, end, text }], cost: 0 };
  };
  return { start, end, proposals: () => replacements.map(proposal) };
}

/** Reads the marks that the speller and the grammars have left on a sentence. */
export class FaultFinder {
  private readonly agreement: Agreement;

  constructor(
    private readonly catalogue: Catalogue,
    generator: Generator,
    private readonly junctions: Junctions,
  ) {
    this.agreement = new Agreement(catalogue.features, generator);
  }

  faultsIn(reading: Reading): Fault[] {
    return reading.words.flatMap((_, index) => [...this.faultsAt({ ...reading, index })]);
  }

  private *faultsAt(site: Site): Iterable<Fault> {
    const { rules, spelling, otherwise } = this.catalogue;
    const { form, start, end, suggestions, analyses } = site.words[site.index];
    if (suggestions !== undefined) {
      const proposals = (): Proposal[] =>
        suggestions.map(({ form: text, cost }) => ({ edits: [{ start, end, text }], cost }));
      const message = fill(spelling, site);
      yield { kind: 'spelling', rule: SPELLING_RULE, message, form, start, end, proposals };
    }
    const marks = analyses.flatMap(({ tags }) => tags.filter((tag) => tag[0] === MARK_PREFIX));
    for (const mark of new Set(marks)) {
      if (mark === JOINS || mark === SKIPPED) continue;
      const name = mark.slice(1);
      const rule: ErrorRule = Object.hasOwn(rules, name) ? rules[name] : { message: otherwise };
      const extent = this.extentOf(rule, site);
      if (extent === undefined) continue;
      yield { kind: 'grammar', rule: name, message: fill(rule.message, site), form, ...extent };
    }
  }

  private extentOf(rule: ErrorRule, site: Site): Extent | undefined {
    if (rule.agree) return this.disagreement(site);
    return rule.respell === undefined ? listed(rule, site) : this.junction(site, rule.respell);
  }

  private disagreement({ words, index, text }: Site): Extent {
    const phrase = phraseAround(words, index).map((place) => words[place]);
    const proposals = (): Proposal[] =>
      this.agreement
        .mends(phrase)
        .map(({ changes, cost }) => ({ edits: editsFor(changes, words, text), cost }));
    return { start: phrase[0].start, end: phrase[phrase.length - 1].end, proposals };
  }

  /** It is a fault only if the post-generator would write it otherwise. */
  private junction(site: Site, count: number): Extent | undefined {
    const edit = this.junctions.after(site, site.index, count);
    const end = site.words.find(({ start }) => start === edit?.end)?.end;
    return (
      edit && {
        start: edit.start,
        end: end ?? edit.end,
        proposals: () => [{ edits: [edit], cost: 0 }],
      }
    );
  }
}
