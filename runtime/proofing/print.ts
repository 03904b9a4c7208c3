import { conlluSentence } from './conllu.js';
import type { AnalysisFormat, Token } from './parser-api.js';

type Printer = (sentences: readonly (readonly Token[])[], text: string) => string;

function cohort({ form, readings }: Token): string {
  const lines = readings.map(({ lemma, tags, functions }) =>
    [`\t"${lemma}"`, ...tags, ...functions].join(' '),
  );
  return [`"<${form}>"`, ...lines, ''].join('\n');
}

export const PRINTERS: Readonly<Record<AnalysisFormat, Printer>> = {
  json(sentences) {
    const tokens = sentences.flat().map((token) => `\n${JSON.stringify(token)}`);
    return `[${tokens.join(',')}\n]\n`;
  },
  cg: (sentences) => sentences.map((tokens) => `${tokens.map(cohort).join('')}\n`).join(''),
  conllu: (sentences, text) =>
    sentences.map((tokens, index) => conlluSentence(tokens, sentences[index - 1], text)).join(''),
};
