import type { Finding } from '../../runtime/proofing/checker-api.js';
import { counted, element } from './dom.js';
import type { Editor } from './editor.js';
import type { ViewMaker } from './view.js';

const MOST_REPLACEMENTS = 5;

const SAMPLE = 'This checker is a sample. Its dictionary is small, so it marks many correct words.';

function card(finding: Finding, text: string, editor: Editor): HTMLElement {
  const { offset, length, kind, message, replacements } = finding;
  const buttons = replacements.slice(0, MOST_REPLACEMENTS).map((replacement) => {
    const onclick = ({ detail: clicks }: MouseEvent): void => {
      // The second click of a double one lands on the next finding, which has moved up.
      if (clicks > 1) return;
      // After an edit, the offset is stale until the next check has come in.
      if (editor.text === text) editor.mend(offset, length, replacement);
    };
    return element('button', { type: 'button', onclick }, [replacement || '⌫']);
  });
  return element('li', { className: kind }, [
    element('strong', {}, [text.slice(offset, offset + length)]),
    element('small', {}, [message]),
    element('div', { className: 'replacements' }, buttons),
  ]);
}

export const checkerView: ViewMaker = (
  { mode, sample, language = { code: '', name: mode } },
  call,
  editor,
) => ({
  note: sample ? SAMPLE : undefined,
  title: `${language.name} spelling and grammar`,
  source: language,
  result: { name: 'Findings', code: language.code },
  async process(text) {
    const findings = await call('check', text);
    const cards = findings.map((finding) => card(finding, text, editor));
    return {
      content: element('ul', { className: 'findings' }, cards),
      summary: findings.length > 0 ? counted(findings.length, 'finding') : 'Nothing found',
      copied: text,
      underlines: findings,
    };
  },
});
