import type { Reading, Token } from '../../runtime/proofing/parser-api.js';
import { counted, element } from './dom.js';
import type { ViewMaker } from './view.js';

function line({ lemma, tags, functions }: Reading): HTMLElement {
  const analysis = `${lemma} · ${tags.join(' ')} `;
  return element('small', {}, [analysis, element('b', {}, [functions.join(' ')])]);
}

function card({ form, readings }: Token): HTMLElement {
  return element('li', {}, [element('strong', {}, [form]), ...readings.map(line)]);
}

export const parserView: ViewMaker = ({ mode, language = { code: '', name: mode } }, call) => ({
  title: `${language.name} parser`,
  source: language,
  result: { name: 'Tokens', code: language.code },
  async process(text) {
    const tokens = await call('analyse', text);
    return {
      content: element('ul', { className: 'tokens' }, tokens.map(card)),
      summary: counted(tokens.length, 'token'),
      copied: JSON.stringify(tokens, null, 2),
    };
  },
});
