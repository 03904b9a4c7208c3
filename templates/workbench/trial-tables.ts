// Draws what each form of a new word would translate as.
import type { Trial, TrialTable } from '../../runtime/workbench/protocol.js';
import { counted, element } from '../demo/dom.js';
import { faint } from './view.js';

const WAY_NAMES = { forward: 'Source to target', backward: 'Target to source' };

function drawTable({ way, mode, total, failed, rows }: TrialTable): HTMLElement {
  const verdict =
    failed > 0 ? `${failed} of ${total} fail` : `${counted(total, 'form')}, all clean`;
  const body = rows.map(({ surface, tags, output, isClean }) =>
    element('tr', {}, [
      element('td', { dir: 'auto' }, [surface]),
      element('td', { className: 'tag' }, [tags]),
      element('td', { dir: 'auto' }, [
        isClean ? output : element('mark', {}, [output || '(nothing)']),
      ]),
    ]),
  );
  return element('div', { className: 'trial' }, [
    element('b', {}, [`${mode ?? WAY_NAMES[way]}: ${verdict}`]),
    ...(mode === undefined
      ? [faint('No mode can run this way, so only the dictionaries were asked.')]
      : []),
    element('div', { tabIndex: 0, role: 'group', ariaLabel: WAY_NAMES[way] }, [
      element('table', {}, body),
    ]),
  ]);
}

export function drawTrial({ tables }: Trial): HTMLElement[] {
  return tables.map(drawTable);
}
