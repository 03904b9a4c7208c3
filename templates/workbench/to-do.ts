// The words that a corpus lacks, and the rules that it never fires.
import type { Coverage, FailedWord, LemmaDraft } from '../../runtime/workbench/protocol.js';
import { byId, counted, element, type Content } from '../demo/dom.js';
import { call, Refresher } from './api.js';
import { drawEntry, drawGap, drawSource } from './source-view.js';
import { button, faint, Region } from './view.js';

const MOST_RULES = 100;

type OpenForm = (source: LemmaDraft, target?: LemmaDraft) => void;

export class ToDo {
  private readonly mode = byId<HTMLSelectElement>('mode');
  private readonly list = new Region('to-do');
  private readonly refresher = new Refresher(
    () => this.load(),
    (message) => this.list.show(message, () => [element('li', {}, [message])]),
  );

  constructor(private readonly openForm: OpenForm) {
    this.mode.addEventListener('change', () => this.refresh());
  }

  refresh(): void {
    if (this.mode.value !== '') this.refresher.request();
  }

  private async load(): Promise<void> {
    const mode = this.mode.value;
    const coverage = await call<Coverage>('coverage', { mode });
    const { words, unknown, untranslated, ungenerated } = coverage;
    const lists = [unknown, untranslated, ungenerated];
    const marked = lists.reduce((sum, { occurrences }) => sum + occurrences, 0);
    byId('to-do-count').textContent = `${marked} of ${counted(words, 'word')}`;
    this.list.show([mode, coverage], () => {
      const failed = lists
        .flatMap(({ items }) => items)
        .sort((one, other) => other.count - one.count);
      const rows = failed.map((word) => this.drawWord(mode, word));
      if (rows.length === 0)
        rows.push([faint('No word has a mark. “dev --coverage FILE” tries another text.')]);
      return [drawIdleRules(mode, coverage), ...rows].map((row) => element('li', {}, row));
    });
  }

  private drawWord(mode: string, word: FailedWord): Content[] {
    const { mark, text, lemma = '', category, count, entries, nearest } = word;
    const open = (): void => {
      if (mark === '#') this.openForm({ lemma: '' }, { lemma, category });
      else this.openForm(mark === '*' ? { lemma, form: text } : { lemma, category });
    };
    return [
      button(mark + text, 'link', open),
      ` × ${count}`,
      ...entries.flatMap((entry) => drawEntry(mode, entry)),
      ...(mark === '*' && nearest.length === 0 ? [] : drawGap(mode, word)),
    ];
  }
}

function drawIdleRules(mode: string, { rules }: Coverage): Content[] {
  const idle = rules.filter(({ count }) => count === 0);
  const drawn = idle
    .slice(0, MOST_RULES)
    .map(({ rule, file, line }) =>
      drawSource(mode, [rule], { file: file.replace(/.*[/\\]/, ''), line }),
    );
  const rest = idle.length > MOST_RULES ? [faint(`And ${idle.length - MOST_RULES} more.`)] : [];
  const summary = element('summary', {}, [
    `${idle.length} of ${counted(rules.length, 'rule')} never fired`,
  ]);
  return [element('details', {}, [summary, ...drawn, ...rest])];
}
