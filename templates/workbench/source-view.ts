// A line that opens to show a rule or an entry in its file.
import type {
  ExcerptRequest,
  Gap,
  SourceExcerpt,
  UsedEntry,
} from '../../runtime/workbench/protocol.js';
import { element, type Content } from '../demo/dom.js';
import { call, messageOf } from './api.js';
import { button, place } from './view.js';

const MORE_LINES = 30;

async function showExcerpt(
  into: HTMLElement,
  mode: string,
  request: ExcerptRequest,
): Promise<void> {
  const { firstLine, lines, lineCount } = await call<SourceExcerpt>('excerpt', {
    mode,
    ...request,
  });
  const lastLine = firstLine + lines.length - 1;
  const numbered = lines.map((text, index) => {
    const row = `${String(firstLine + index).padStart(5)}  ${text}\n`;
    return firstLine + index === request.line ? element('mark', {}, [row]) : row;
  });
  const widening = (label: string, wider: Partial<ExcerptRequest>): HTMLElement =>
    button(label, 'link', () => {
      into.parentElement?.querySelector('summary')?.focus();
      load(into, mode, { ...request, firstLine, lastLine, ...wider });
    });
  into.replaceChildren(
    ...(firstLine > 1
      ? [widening('Earlier lines', { firstLine: Math.max(1, firstLine - MORE_LINES) })]
      : []),
    element('pre', {}, numbered),
    ...(lastLine < lineCount ? [widening('Later lines', { lastLine: lastLine + MORE_LINES })] : []),
  );
}

function load(into: HTMLElement, mode: string, request: ExcerptRequest): void {
  showExcerpt(into, mode, request).catch((cause: unknown) =>
    into.replaceChildren(messageOf(cause)),
  );
}

export function drawSource(
  mode: string,
  label: readonly Content[],
  where: ExcerptRequest,
): HTMLElement {
  const { file, line, lastLine } = where;
  const title = [...label, ' ', place(where)];
  if (line === 0) return element('p', { className: 'rule' }, title);
  const source = element('div', {}, []);
  const ontoggle = (): void => load(source, mode, { file, line, lastLine });
  return element('details', { className: 'rule', ontoggle }, [
    element('summary', {}, title),
    source,
  ]);
}

export function drawEntry(mode: string, entry: UsedEntry, noun = 'entry'): HTMLElement[] {
  const paradigms = entry.paradigms.map((each) =>
    drawSource(mode, [`paradigm ${each.name}`], each),
  );
  return [drawSource(mode, [`${noun} `, element('code', {}, [entry.label])], entry), ...paradigms];
}

export function drawGap(mode: string, { mark, message, nearest }: Gap): HTMLElement[] {
  return [
    element('p', { className: 'gap' }, [element('mark', {}, [mark]), ` ${message}.`]),
    ...nearest.flatMap((entry) => drawEntry(mode, entry, 'nearest entry')),
  ];
}
