import type { Checker, Finding } from '../../runtime/proofing/checker-api.js';
import type { Injection } from '../support/injected-errors.js';

export function grammarFindings(checker: Checker, text: string) {
  return checker.check(text).filter(({ kind }) => kind === 'grammar');
}

function mended(text: string, { offset, length }: Finding, replacement: string) {
  return text.slice(0, offset) + replacement + text.slice(offset + length);
}

/** Whether one of the first three replacements of a finding gives the original sentence back. */
export function isMended(checker: Checker, { text, original }: Injection) {
  const plain = (sentence: string) => sentence.replaceAll('’', "'");
  return grammarFindings(checker, text).some((finding) =>
    finding.replacements
      .slice(0, 3)
      .some((each) => plain(mended(text, finding, each)) === plain(original)),
  );
}
