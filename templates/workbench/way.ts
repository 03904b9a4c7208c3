// Draws a word's way through the stages.
import type { FiredRule, Passage } from '../../runtime/workbench/protocol.js';
import { element } from '../demo/dom.js';
import { drawEntry, drawGap, drawSource } from './source-view.js';
import { faint } from './view.js';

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

function drawRule(mode: string, fired: FiredRule): HTMLElement {
  const verdict = fired.drops ? [' ', element('mark', {}, ['drops or replaces the word'])] : [];
  return drawSource(mode, [fired.rule, ...verdict], fired);
}

function treesOf(rules: readonly FiredRule[]): HTMLElement[] {
  return rules
    .map(({ detail = '' }) => detail.trimEnd().split('\n'))
    .filter((lines) => lines.some((line) => line.startsWith(' ')))
    .map((lines) => element('ol', { className: 'trees' }, branches(lines)));
}

function drawPassage(mode: string, passage: Passage): HTMLElement {
  const { role, command, output, removed, rules, entries, gaps } = passage;
  return element('li', { className: 'passage' }, [
    element('span', { className: 'stage', title: command }, [role]),
    element('div', {}, [
      ...(output.length > 0
        ? output.map(streamText)
        : [faint('Dropped, or replaced by a word that a rule spells out.')]),
      ...removed.map((reading) => element('del', { title: 'Removed' }, [streamText(reading)])),
      ...entries.flatMap((entry) => drawEntry(mode, entry)),
      ...gaps.flatMap((gap) => drawGap(mode, gap)),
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
