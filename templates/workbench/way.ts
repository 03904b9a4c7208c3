// Draws a word's way through the stages.
import type { FiredRule, Passage, SourceExcerpt } from '../../runtime/workbench/protocol.js';
import { element, type Content } from '../demo/dom.js';
import { call, messageOf } from './api.js';
import { faint, place } from './view.js';

function streamText(text: string): HTMLElement {
  const pieces = text
    .split(/((?:<[^<>]+>)+)/)
    .map((piece, index) => (index % 2 ? element('span', { className: 'tag' }, [piece]) : piece));
  return element('code', {}, pieces);
}

/** Lines that are indented under another become its branches. */
function branches(lines: readonly string[]): HTMLElement[] {
  const depth = lines[0]?.search(/\S/);
  const starts = [...lines.keys()].filter((index) => lines[index].search(/\S/) <= depth);
  return starts.map((start, index) =>
    element('li', {}, [
      streamText(lines[start].trim()),
      element('ul', {}, branches(lines.slice(start + 1, starts[index + 1]))),
    ]),
  );
}

async function excerptOf(mode: string, { file, line }: FiredRule): Promise<Content[]> {
  const { firstLine, lines } = await call<SourceExcerpt>('excerpt', { mode, file, line });
  return lines.map((text, index) => {
    const numbered = `${String(firstLine + index).padStart(5)}  ${text}\n`;
    return firstLine + index === line ? element('mark', {}, [numbered]) : numbered;
  });
}

function drawRule(mode: string, fired: FiredRule): HTMLElement {
  const title = [fired.rule, ' ', place(fired)];
  if (fired.line === 0) return element('p', { className: 'rule' }, title);
  const source = element('pre', {}, []);
  const ontoggle = async (): Promise<void> =>
    source.replaceChildren(...(await excerptOf(mode, fired).catch((cause) => [messageOf(cause)])));
  return element('details', { className: 'rule', ontoggle }, [
    element('summary', {}, title),
    source,
  ]);
}

function treesOf(rules: readonly FiredRule[]): HTMLElement[] {
  return rules
    .map(({ detail = '' }) => detail.trimEnd().split('\n'))
    .filter((lines) => lines.some((line) => line.startsWith(' ')))
    .map((lines) => element('ol', { className: 'trees' }, branches(lines)));
}

function drawPassage(mode: string, passage: Passage): HTMLElement {
  const { role, command, output, removed, rules } = passage;
  return element('li', { className: 'passage' }, [
    element('span', { className: 'stage', title: command }, [role]),
    element('div', {}, [
      ...(output.length > 0
        ? output.map(streamText)
        : [faint('Dropped, or replaced by a word that a rule spells out.')]),
      ...removed.map((reading) => element('del', { title: 'Removed' }, [streamText(reading)])),
      ...rules.map((rule) => drawRule(mode, rule)),
      ...treesOf(rules),
    ]),
  ]);
}

export function drawWay(mode: string, way: readonly Passage[] | undefined): HTMLElement {
  if (way === undefined) return faint('Choose a word to follow it, or an unknown one to add it.');
  return element(
    'ol',
    {},
    way.map((passage) => drawPassage(mode, passage)),
  );
}
