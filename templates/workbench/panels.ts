// The lists beside the text: the review queue, changed test sentences and diagnostics.
import { PARTS } from '../../runtime/workbench/protocol.js';
import type { ChangedSentence, Finding, QueuedWord } from '../../runtime/workbench/protocol.js';
import type { Role, Sample, State, Written } from '../../runtime/workbench/protocol.js';
import { byId, counted, element, type Content } from '../demo/dom.js';
import { call, messageOf, queueRoute } from './api.js';
import { button, faint, notify, notifyWritten, place, Region } from './view.js';

const ARROWS = { both: '↔', forward: '→', backward: '←' };
const CHANGE_ELEMENTS = { same: 'span', removed: 'del', added: 'ins' } as const;

export interface PanelActions {
  edit(word: QueuedWord): void;
  open(sentence: ChangedSentence): void;
}

function list<Item>(
  { total, items }: Sample<Item>,
  draw: (item: Item) => Content[],
  whenEmpty: string,
): HTMLElement[] {
  const rows = items.map(draw);
  if (total === 0) rows.push([faint(whenEmpty)]);
  if (total > items.length) rows.push([faint(`And ${total - items.length} more.`)]);
  return rows.map((row) => element('li', {}, row));
}

function drawFinding(finding: Finding): Content[] {
  const { severity, code, message, excerpt } = finding;
  return [
    element('p', {}, [element('b', { className: severity }, [severity]), ` ${message} [${code}]`]),
    place(finding),
    ...(excerpt ? [element('pre', {}, [excerpt.trim()])] : []),
  ];
}

async function accept(word: QueuedWord): Promise<void> {
  const { mode, xml } = word;
  notifyWritten(await call<Written>(queueRoute(word, 'accept'), { mode, xml }));
}

async function reject(word: QueuedWord): Promise<void> {
  await call(queueRoute(word, 'reject'), {});
  notify(`Rejected “${word.draft.source.lemma}”.`);
}

/** The focus leaves the list, so that a second Enter does not decide on the next word. */
function decide(decision: Promise<void>): void {
  byId('queue-title').focus();
  decision.catch((cause: unknown) => notify(messageOf(cause), 'error'));
}

export class Panels {
  private readonly queue = new Region('queue');
  private readonly changed = new Region('changed');
  private readonly findings = new Region('findings');

  constructor(private readonly actions: PanelActions) {}

  show({ queue, role, regression, findings }: State): void {
    const { sentences, changed } = regression;
    byId('queue-count').textContent = counted(queue.length, 'word');
    byId('changed-count').textContent = `${changed.total} of ${sentences}`;
    byId('findings-count').textContent = String(findings.total);
    const waiting = { total: queue.length, items: queue };
    this.queue.show([queue, role], () =>
      list(waiting, (word) => this.drawWord(word, role), 'No word waits.'),
    );
    const allWell = sentences > 0 ? 'All are as expected.' : 'This pair has no test sentences.';
    this.changed.show(regression, () => list(changed, (each) => this.drawSentence(each), allWell));
    this.findings.show(findings, () => list(findings, drawFinding, 'No errors or warnings.'));
  }

  private drawWord(word: QueuedWord, role: Role): Content[] {
    const { source, target, direction = 'both', author, comment } = word.draft;
    const entries = PARTS.map((part) => word.xml[part]).filter(Boolean);
    const decisions = [
      button('Accept', 'primary', () => decide(accept(word))),
      button('Edit', '', () => this.actions.edit(word)),
      button('Reject', '', () => decide(reject(word))),
    ];
    return [
      element('b', {}, [`${source.lemma} ${ARROWS[direction]} ${target.lemma}`]),
      faint([word.mode, author, word.submitted.slice(0, 10), comment].filter(Boolean).join(' · ')),
      // The XML is what gets written, and may have been edited to say anything: it is never folded.
      element('pre', {}, [entries.join('\n')]),
      ...(role === 'maintainer' ? [element('div', { className: 'actions' }, decisions)] : []),
    ];
  }

  private drawSentence(sentence: ChangedSentence): Content[] {
    const changes = sentence.changes.map(({ kind, text }) =>
      element(CHANGE_ELEMENTS[kind], {}, [text]),
    );
    return [
      button(sentence.input, 'link', () => this.actions.open(sentence)),
      element('p', {}, changes),
      place(sentence),
    ];
  }
}
