import type { Finding } from '../../../../runtime/proofing/checker-api.js';
import type { Parameters } from '../parameters.js';
import type { AnnotatedText } from './annotated-text.js';

const CONTEXT_LENGTH = 40;
const LONGEST_HALF_SENTENCE = 300;
const SENTENCE_END = /(?<=[.!?…])\s+|\n\s*\n/;

/** Plug-ins choose the colour of the underline by these. */
const KINDS = {
  spelling: { issueType: 'misspelling', category: { id: 'TYPOS', name: 'Spelling' } },
  grammar: { issueType: 'grammar', category: { id: 'GRAMMAR', name: 'Grammar' } },
};

function contextOf({ offset, length }: Finding, text: string): object {
  const [start, end] = [Math.max(0, offset - CONTEXT_LENGTH), offset + length + CONTEXT_LENGTH];
  const [before, after] = [start > 0 ? '...' : '', end < text.length ? '...' : ''];
  const excerpt = text.slice(start, end).replace(/[\n\r\t]/g, ' ');
  return { text: before + excerpt + after, offset: before.length + offset - start, length };
}

function sentenceOf({ offset, length }: Finding, text: string): string {
  const before = text.slice(Math.max(0, offset - LONGEST_HALF_SENTENCE), offset);
  const rest = text.slice(offset, offset + length + LONGEST_HALF_SENTENCE);
  return `${before.split(SENTENCE_END).at(-1)}${rest.split(SENTENCE_END)[0]}`.trim();
}

/** Tells the findings that the request has not turned off. */
function filterOf(parameters: Parameters): (finding: Finding) => boolean {
  const listed = (rules: string, categories: string): ((finding: Finding) => boolean) => {
    const ids = new Set([rules, categories].flatMap((name) => parameters.text(name)?.split(',')));
    return ({ rule, kind }) => ids.has(rule) || ids.has(KINDS[kind].category.id);
  };
  if (parameters.text('enabledOnly') === 'true') return listed('enabledRules', 'enabledCategories');
  const isDisabled = listed('disabledRules', 'disabledCategories');
  return (finding) => !isDisabled(finding);
}

export function matchesOf(
  findings: readonly Finding[],
  text: AnnotatedText,
  parameters: Parameters,
): object[] {
  return findings.filter(filterOf(parameters)).flatMap((finding) => {
    const located = text.locate(finding);
    if (located === undefined) return [];
    const { message, offset, length, kind, rule, replacements } = located;
    return {
      message,
      shortMessage: KINDS[kind].category.name,
      replacements: replacements.map((value) => ({ value })),
      offset,
      length,
      context: contextOf(located, text.original),
      sentence: sentenceOf(finding, text.plain),
      type: { typeName: kind === 'spelling' ? 'UnknownWord' : 'Other' },
      rule: { id: rule, description: message, ...KINDS[kind] },
      ignoreForIncompleteSentence: false,
      contextForSureMatch: 0,
    };
  });
}
