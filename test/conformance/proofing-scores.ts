import type { Checker } from '../../runtime/proofing/checker-api.js';
import { mended } from '../support/catalan-mends.js';
import type { Injection } from '../support/injected-errors.js';

export function grammarFindings(checker: Checker, text: string) {
  return checker.check(text).filter(({ kind }) => kind === 'grammar');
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
