/** Words as Apertium's lexical units, which is how they cross the grammars. */
import { parseAnalysis, type Analysis, type Word } from './word.js';

const RESERVED = /[\\^$/<>{}[\]@*+#\0\n]/g;

/** The grammars need not see these characters, and `cg-proc` gives several of them a meaning. */
function harmless(text: string): string {
  return text.replace(RESERVED, '_');
}

export function tagsText(tags: readonly string[]): string {
  return tags.map((tag) => `<${tag}>`).join('');
}

export function unitText({ form, analyses }: Word): string {
  const readings = analyses.map(({ lemma, tags }) => harmless(lemma) + tagsText(tags));
  return `^${[harmless(form), ...readings].join('/')}$`;
}

/** The texts between `^` and `$`. */
export function unitsOf(stream: string): string[] {
  return Array.from(stream.matchAll(/\^([^$]*)\$/g), ([, text]) => text);
}

/** The readings of the unit that `word` has become. */
export function analysesOf(unit: string, word: Word): Analysis[] {
  const readings = unit.split('/').slice(1).map(parseAnalysis);
  return readings.map(({ lemma, tags }) => {
    const original = word.analyses.find((analysis) => harmless(analysis.lemma) === lemma);
    return { lemma: original?.lemma ?? lemma, tags };
  });
}
