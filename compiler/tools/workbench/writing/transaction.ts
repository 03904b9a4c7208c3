/**
 * Changes several files, all or none. A journal names them; each gets a complete draft beside it;
 * then the drafts are renamed. Before the first rename a crash has changed nothing, and after it
 * the remaining drafts finish the work.
 */
import fs from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { z } from 'zod';
import { digest } from '../../../core/digest.js';
import { isFile } from '../../../core/host/host.js';
import { nodeHost } from '../../../core/host/node-host.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { editedMeanwhile, interruptedWrite, unwritableFile } from '../diagnostics.js';

const JOURNAL = '.pairsmith-journal.json';
const ABSENT = 'absent';

export interface Rewrite {
  readonly path: string;
  /** What the file must still hold; undefined if it must not exist. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
}

const journalSchema = z.object({
  version: z.literal(1),
  files: z.array(z.object({ path: z.string(), before: z.string(), after: z.string() })),
});

type Journal = z.infer<typeof journalSchema>;

function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.pairsmith-draft`);
}

function digestOf(bytes: Uint8Array | undefined): string {
  return bytes === undefined ? ABSENT : digest(bytes);
}

function digestAt(path: string): string {
  return digestOf(isFile(nodeHost, path) ? fs.readFileSync(path) : undefined);
}

/** Fails if the file exists, and returns when the disk has it. */
function create(path: string, content: string | Uint8Array): void {
  const file = fs.openSync(path, 'wx');
  try {
    fs.writeFileSync(file, content);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function writeDraft(path: string, content: Uint8Array): void {
  fs.rmSync(draftOf(path), { force: true });
  create(draftOf(path), content);
  if (!isFile(nodeHost, path)) return;
  // A rename would replace a file that is marked read-only.
  fs.accessSync(path, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(path);
  fs.chmodSync(draftOf(path), mode);
  if (process.getuid?.() === 0) fs.chownSync(draftOf(path), uid, gid);
}

function attempt(path: string, work: () => void): void {
  try {
    work();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const explanation = code === 'EEXIST' ? 'another workbench is writing' : (code ?? message);
    throw new CompileError(unwritableFile(path, explanation));
  }
}

function restore({ path, before }: Rewrite): void {
  if (before === undefined) return fs.rmSync(path);
  writeDraft(path, before);
  fs.renameSync(draftOf(path), path);
}

function cleanUp(folder: string, files: readonly { readonly path: string }[]): void {
  for (const { path } of files.toReversed()) fs.rmSync(draftOf(path), { force: true });
  fs.rmSync(join(folder, JOURNAL));
}

function journalOf(folder: string, rewrites: readonly Rewrite[]): Journal {
  const files = rewrites.map(({ path, before, after }) => {
    return { path: relative(folder, path), before: digestOf(before), after: digestOf(after) };
  });
  return { version: 1, files };
}

export function commit(pairFolder: string, asked: readonly Rewrite[]): void {
  const folder = fs.realpathSync(pairFolder);
  // A link stays a link.
  const rewrites = asked.map((each) => {
    return { ...each, path: isFile(nodeHost, each.path) ? fs.realpathSync(each.path) : each.path };
  });
  const journal = join(folder, JOURNAL);
  attempt(journal, () => create(journal, JSON.stringify(journalOf(folder, rewrites))));
  const done: Rewrite[] = [];
  try {
    for (const { path, after } of rewrites) attempt(path, () => writeDraft(path, after));
    const edited = rewrites.filter(({ path, before }) => digestAt(path) !== digestOf(before));
    if (edited.length > 0) throw new CompileError(edited.map(({ path }) => editedMeanwhile(path)));
    for (const rewrite of rewrites) {
      const { path } = rewrite;
      attempt(path, () => fs.renameSync(draftOf(path), path));
      done.push(rewrite);
    }
  } catch (cause) {
    // If this fails too, the journal and the drafts stay, for the next start.
    done.reverse().forEach(restore);
    cleanUp(folder, rewrites);
    throw cause;
  }
  cleanUp(folder, rewrites);
}

/** A journal that was itself cut short lists nothing, and rightly: no draft had been begun. */
function readJournal(folder: string): Journal['files'] {
  try {
    const { files } = journalSchema.parse(
      JSON.parse(fs.readFileSync(join(folder, JOURNAL), 'utf8')),
    );
    return files.map((file) => ({ ...file, path: resolve(folder, file.path) }));
  } catch {
    return [];
  }
}

/** Clears up after a crash, and returns whether that meant finishing a write. */
export function finishInterruptedWrite(pairFolder: string): boolean {
  const folder = fs.realpathSync(pairFolder);
  if (!isFile(nodeHost, join(folder, JOURNAL))) return false;
  const files = readJournal(folder);
  const pending = files.filter(({ path, after }) => digestAt(draftOf(path)) === after);
  const renamed = files.filter((file) => !pending.includes(file));
  // Drafts are written and renamed in order, and deleted in reverse: only renaming leaves a gap.
  const wasRenaming = renamed.length > 0 && pending.some((file) => file === files.at(-1));
  if (wasRenaming) {
    const edited = pending.filter(({ path, before }) => digestAt(path) !== before);
    const faults = edited.map(({ path }) =>
      interruptedWrite(path, basename(draftOf(path)), JOURNAL),
    );
    if (faults.length > 0) throw new CompileError(faults);
    for (const { path } of pending) fs.renameSync(draftOf(path), path);
  }
  cleanUp(folder, files);
  return wasRenaming;
}
