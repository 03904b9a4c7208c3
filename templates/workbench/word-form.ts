import { PARTS } from '../../runtime/workbench/protocol.js';
import type {
  ByPart,
  Direction,
  LemmaDraft,
  Part,
  Proposal,
} from '../../runtime/workbench/protocol.js';
import type {
  QueuedWord,
  Role,
  Trial,
  WordDraft,
  Written,
} from '../../runtime/workbench/protocol.js';
import { byId } from '../demo/dom.js';
import { call, messageOf, queueRoute, Refresher } from './api.js';
import { LemmaFields } from './lemma-fields.js';
import { drawTrial } from './trial-tables.js';
import { notify, notifyWritten, Region } from './view.js';

function xmlField(part: Part): HTMLTextAreaElement {
  return byId(`${part}-xml`);
}

function currentXml(): ByPart {
  const [source, bilingual, target] = PARTS.map((part) => xmlField(part).value);
  return { source, bilingual, target };
}

function showProblem(part: Part, problem: string): void {
  byId(`${part}-problem`).textContent = problem;
  xmlField(part).ariaInvalid = String(problem !== '');
}

/** The dialog that adds a word, or edits one that waits for review. */
export class WordForm {
  private readonly dialog = byId<HTMLDialogElement>('dialog');
  private readonly direction = byId<HTMLSelectElement>('direction');
  private readonly comment = byId<HTMLInputElement>('comment');
  private readonly author = byId<HTMLInputElement>('author');
  private readonly problem = byId('form-problem');
  private readonly refresher = new Refresher(
    () => this.preview(),
    (message) => this.fail(message),
  );
  private readonly source = new LemmaFields('source', () => this.changed());
  private readonly target = new LemmaFields('target', () => this.changed());
  /** The entries that the user has typed in, which no proposal overwrites. */
  private readonly edited = new Set<Part>();
  private readonly trial = new Region('trial');
  private warnings = '';
  private mode = '';
  private queued: QueuedWord | undefined;
  private pickedDirection: Direction | undefined;
  private proposal: Proposal | undefined;
  /** False from a change until its proposal is shown. */
  private isCurrent = false;
  private isSending = false;

  constructor() {
    this.comment.oninput = this.author.oninput = () => this.changed();
    this.direction.oninput = () => {
      this.pickedDirection = this.direction.value as Direction;
      this.changed();
    };
    for (const part of PARTS) {
      xmlField(part).oninput = () => {
        this.edited.add(part);
        this.changed();
      };
    }
    byId('regenerate').onclick = () => {
      this.edited.clear();
      xmlField('source').focus();
      this.changed();
    };
    byId('cancel').onclick = () => this.dialog.close();
    byId('form').onsubmit = (event) => {
      event.preventDefault();
      if (!this.isSending) void this.send(event.submitter?.id === 'to-dictionaries');
    };
  }

  set role(role: Role) {
    byId('to-dictionaries').hidden = role !== 'maintainer';
    byId('to-queue').className = role === 'maintainer' ? '' : 'primary';
  }

  add(mode: string, source: LemmaDraft, target: LemmaDraft = { lemma: '' }): void {
    const author = this.author.value;
    this.open(mode, { source, target, comment: '', author });
  }

  edit(word: QueuedWord): void {
    this.open(word.mode, word.draft, word);
  }

  private open(mode: string, draft: WordDraft, queued?: QueuedWord): void {
    this.mode = mode;
    this.queued = queued;
    this.proposal = undefined;
    this.pickedDirection = draft.direction;
    this.source.reset(draft.source);
    this.target.reset(draft.target);
    this.comment.value = draft.comment;
    this.author.value = draft.author;
    this.edited.clear();
    for (const part of PARTS) {
      xmlField(part).value = queued?.xml[part] ?? '';
      showProblem(part, '');
    }
    byId('form-title').textContent = `${queued ? 'Review a word of' : 'Add a word to'} ${mode}`;
    byId('to-queue').textContent = queued ? 'Save in the queue' : 'Send for review';
    this.showTrial({ tables: [], warnings: [] });
    byId('notes').textContent = '';
    this.dialog.showModal();
    this.changed();
  }

  private get draft(): WordDraft {
    return {
      source: this.source.draft,
      target: this.target.draft,
      direction: this.pickedDirection,
      comment: this.comment.value,
      author: this.author.value,
    };
  }

  private changed(): void {
    this.isCurrent = false;
    this.problem.textContent = '';
    this.refresher.request();
  }

  private fail(message: string): void {
    this.problem.textContent = message;
  }

  private async preview(): Promise<void> {
    const { mode } = this;
    const proposal = await call<Proposal>('propose', { mode, draft: this.draft });
    if (this.refresher.isAskedAgain) return;
    this.show(proposal);
    const problems = await call<ByPart>('check', { mode, xml: currentXml() });
    for (const part of PARTS) showProblem(part, problems[part]);
    if (this.edited.size > 0)
      this.showTrial(await call<Trial>('trial', { mode, xml: currentXml() }));
  }

  private showTrial(trial: Trial): void {
    this.trial.show(trial, () => drawTrial(trial));
    this.warnings = trial.warnings.join(' ');
    byId('warnings').textContent = this.warnings;
    const [plain, despite] = this.queued
      ? ['Accept', 'Accept anyway']
      : ['Add to the dictionaries', 'Add anyway'];
    byId('to-dictionaries').textContent = this.warnings === '' ? plain : despite;
  }

  private show(proposal: Proposal): void {
    const stored = this.proposal === undefined ? this.queued?.xml : undefined;
    this.proposal = proposal;
    this.isCurrent = true;
    this.source.show(proposal.source);
    this.target.show(proposal.target);
    this.direction.value = proposal.direction;
    byId('notes').textContent = proposal.notes.join(' ');
    for (const part of PARTS) {
      if (stored !== undefined && stored[part] !== proposal.xml[part]) this.edited.add(part);
      if (!this.edited.has(part)) xmlField(part).value = proposal.xml[part];
      byId(`${part}-file`).textContent = proposal.files[part];
    }
    byId('regenerate').hidden = this.edited.size === 0;
    if (this.edited.size === 0) this.showTrial(proposal.trial);
  }

  private async send(toDictionaries: boolean): Promise<void> {
    this.isSending = true;
    try {
      const seen = this.warnings;
      await this.refresher.settled();
      // A warning that came while the button was being pressed has not been read.
      if (this.warnings !== '' && this.warnings !== seen) return;
      const { proposal } = this;
      if (proposal === undefined || !this.isCurrent) return this.changed();
      if (proposal.xml.bilingual === '' && this.edited.size === 0) {
        return this.fail('Each lemma needs a paradigm, or an entry that you write.');
      }
      await (toDictionaries ? this.write(proposal) : this.enqueue(proposal));
      this.dialog.close();
    } catch (cause) {
      this.fail(messageOf(cause));
      this.refresher.request();
    } finally {
      this.isSending = false;
    }
  }

  private async write({ basis }: Proposal): Promise<void> {
    const route = this.queued ? queueRoute(this.queued, 'accept') : 'words';
    notifyWritten(await call<Written>(route, { mode: this.mode, xml: currentXml(), basis }));
  }

  private async enqueue({ source, target, direction }: Proposal): Promise<void> {
    const draft = { ...this.draft, source: source.draft, target: target.draft, direction };
    const route = this.queued ? queueRoute(this.queued, 'edit') : 'queue';
    await call(route, { mode: this.mode, draft, xml: currentXml() });
    notify(`“${source.draft.lemma}” waits for review.`);
  }
}
