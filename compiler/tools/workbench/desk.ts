import { randomUUID } from 'node:crypto';
import { relative } from 'node:path';
import { PARTS } from '../../../runtime/workbench/protocol.js';
import type { ByPart, Proposal, QueuedWord } from '../../../runtime/workbench/protocol.js';
import type { Submission, Trial, WordDraft, Written } from '../../../runtime/workbench/protocol.js';
import { Workspace } from '../../build/workspace.js';
import { Refusal } from '../shared/refusal.js';
import { CompileError, type Diagnostic } from '../../core/source/diagnostic.js';
import { editedMeanwhile } from './diagnostics.js';
import { diagnosticsOf } from '../shared/faults.js';
import type { LivePair } from './live-pair.js';
import { Queue } from './queue.js';
import { Courses } from './trial/courses.js';
import { Rehearsal } from './trial/trial.js';
import { byPart, openDictionaries, type Dictionaries } from './words/dictionaries.js';
import { proposeEntries } from './words/propose.js';
import { faultsIn } from './words/validate.js';
import { insertEntries } from './writing/insert.js';
import { commit, type Rewrite } from './writing/transaction.js';

export interface Addition {
  readonly mode: string;
  readonly xml: ByPart;
  readonly basis?: ByPart;
}

function problemsIn(xml: ByPart, dictionaries: Dictionaries): ByPart {
  return byPart((part) =>
    [...new Set(faultsIn(xml[part], dictionaries[part]).map(({ message }) => message))].join('\n'),
  );
}

function assertSound(xml: ByPart, dictionaries: Dictionaries): void {
  const problems = problemsIn(xml, dictionaries);
  const lines = PARTS.filter((part) => problems[part] !== '').map(
    (part) => `The ${part} entry: ${problems[part]}`,
  );
  if (lines.length > 0) throw new Refusal(422, lines.join('\n'));
  if (PARTS.every((part) => xml[part].trim() === '')) throw new Refusal(422, 'There is no entry.');
}

/** Where words are proposed, reviewed and written. Between a read and its write, nothing waits. */
export class Desk {
  /** Not the build's, which sees the files as they were when its round began. */
  private readonly workspace = new Workspace({ incremental: true });

  private readonly courses: Courses;

  constructor(
    private readonly pair: LivePair,
    variants?: readonly string[],
  ) {
    this.courses = new Courses(pair.modes, variants);
  }

  review(): { queue: readonly QueuedWord[]; faults: readonly Diagnostic[] } {
    try {
      return { queue: this.queue().words, faults: [] };
    } catch (cause) {
      return { queue: [], faults: diagnosticsOf(cause) };
    }
  }

  async propose(mode: string, draft: WordDraft): Promise<Proposal> {
    const dictionaries = await this.open(mode);
    const rehearsal = await this.rehearse(mode, dictionaries);
    return {
      ...proposeEntries(draft, dictionaries, (xml) => rehearsal.run(xml)),
      files: byPart((part) => relative(this.pair.folder, dictionaries[part].path)),
      basis: byPart((part) => dictionaries[part].digest),
    };
  }

  /** What is wrong with each entry; empty where nothing is. */
  async check(mode: string, xml: ByPart): Promise<ByPart> {
    return problemsIn(xml, await this.open(mode));
  }

  async tryOut(mode: string, xml: ByPart): Promise<Trial> {
    return (await this.rehearse(mode, await this.open(mode))).run(xml);
  }

  async submit(submission: Submission): Promise<QueuedWord> {
    assertSound(submission.xml, await this.open(submission.mode));
    const word = { id: randomUUID(), submitted: new Date().toISOString(), ...submission };
    this.save([this.queue().adding(word)]);
    return word;
  }

  async edit(id: string, submission: Submission): Promise<QueuedWord> {
    assertSound(submission.xml, await this.open(submission.mode));
    const queue = this.queue();
    const word = { ...queue.find(id), ...submission };
    this.save([queue.replacing(word)]);
    return word;
  }

  reject(id: string): QueuedWord {
    const queue = this.queue();
    this.save([queue.removing(id)]);
    return queue.find(id);
  }

  /** Writes the entries, and in the same step takes the word `queued` off the queue. */
  async write({ mode, xml, basis }: Addition, queued?: string): Promise<Written> {
    const { warnings } = await this.tryOut(mode, xml);
    const dictionaries = await this.open(mode);
    const dequeuing = queued === undefined ? [] : [this.queue().removing(queued)];
    const edited = PARTS.filter((part) => basis && basis[part] !== dictionaries[part].digest);
    if (edited.length > 0) {
      throw new CompileError(edited.map((part) => editedMeanwhile(dictionaries[part].path)));
    }
    assertSound(xml, dictionaries);
    const filled = PARTS.filter((part) => xml[part].trim() !== '');
    // Two varieties of a language may share a dictionary.
    const insertions = [...new Set(filled.map((part) => dictionaries[part].path))].map((path) => {
      const parts = filled.filter((part) => dictionaries[part].path === path);
      const { model, bytes } = dictionaries[parts[0]];
      const entries = [...new Set(parts.map((part) => xml[part].trim()))].join('\n');
      return { path, before: bytes, ...insertEntries(bytes, model, entries) };
    });
    this.save([...insertions, ...dequeuing]);
    const { folder } = this.pair;
    return {
      places: insertions.map(({ path, line }) => ({ file: relative(folder, path), line })),
      warnings,
    };
  }

  private open(mode: string): Promise<Dictionaries> {
    return openDictionaries(this.pair.mode(mode).plan, this.workspace);
  }

  private async rehearse(mode: string, dictionaries: Dictionaries): Promise<Rehearsal> {
    return new Rehearsal(dictionaries, await this.courses.of(this.pair.mode(mode), dictionaries));
  }

  private queue(): Queue {
    return new Queue(this.pair.folder);
  }

  private save(rewrites: readonly Rewrite[]): void {
    commit(this.pair.folder, rewrites);
    this.pair.announce();
  }
}
