// The options for localisers: the files that they give, and the report and the memory that they get.

import type { DocumentOptions, MessageEvent, Translator } from '../../runtime/api.js';
import { writeTmx } from '../../runtime/memory/write-tmx.js';
import { Languages } from '../../runtime/text/languages.js';
import type { Call } from './arguments.js';
import { UsageError } from './exit.js';
import { readWhole, say, withOutput } from './files.js';
import { fs, path } from './node.js';

const MOST_NAMED_MESSAGES = 20;

function realPath(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file);
}

function assertNothingOverwritten({ files, outDir, localising }: Call): void {
  const { glossary, memories, update, report, exportTmx } = localising;
  const [inputs, outputs] =
    outDir === undefined ? [files.slice(0, 1), files.slice(1)] : [files, []];
  const real = (names: readonly (string | undefined)[]): string[] =>
    names
      .filter((name) => name !== undefined && name !== '-')
      .map((name) => realPath(name as string));
  const taken = new Set(real([...inputs, glossary, ...memories]));
  for (const file of real([report, exportTmx])) {
    if (taken.has(file) || real([update, ...outputs]).includes(file))
      throw new UsageError(`${file} would be overwritten`);
    taken.add(file);
  }
  if (real([update]).some((file) => real(inputs).includes(file))) {
    throw new UsageError('--update names the translated file, and not the source');
  }
}

/** The call with the contents of the files that it names. They are read now, so faults come first. */
export function withUsersFiles(call: Call, translator: Translator): Call {
  const { glossary, memories, memoryDirection, update } = call.localising;
  assertNothingOverwritten(call);
  const named = (name: string): { name: string; content: Uint8Array } => ({
    name,
    content: readWhole(name),
  });
  const resources = {
    glossary: glossary === undefined ? undefined : named(glossary),
    memory: memories.length === 0 ? undefined : memories.map(named),
    memoryDirection,
  };
  if (resources.glossary ?? resources.memory)
    translator.translate('', { ...resources, format: 'none' });
  if (update === undefined) return { ...call, options: { ...call.options, ...resources } };
  if (call.outDir !== undefined)
    throw new UsageError('--update fills one file, so it cannot go with --out-dir');
  const [input = '-', output = update] = call.files;
  if (output === update) fs.mkdirSync(path.dirname(update), { recursive: true });
  const options = {
    ...call.options,
    ...resources,
    update: fs.existsSync(update) ? readWhole(update) : '',
  };
  return { ...call, options, files: [input, output] };
}

export function warn(message: string): void {
  say(`warning: ${message}`);
}

export function warnIfSkipped(file: string | undefined, { line, reason }: MessageEvent): void {
  if (reason) say(`${file}:${line}: warning: this message stays untranslated, because ${reason}`);
}

/** Gathers what becomes of a run's messages, words and segments. */
export class Bookkeeper {
  private readonly counts = { total: 0, translated: 0, recalled: 0, kept: 0, skipped: 0 };
  private readonly skipped: (Omit<MessageEvent, 'outcome'> & { readonly file: string })[] = [];
  private readonly unknownWords = new Map<string, number>();
  private readonly segments = new Map<string, string>();

  constructor(
    private readonly call: Call,
    private readonly mode: string,
  ) {}

  listeningTo(file = 'the input'): DocumentOptions {
    const { report, exportTmx } = this.call.localising;
    const { unknownWords, segments } = this;
    return {
      onWarning: warn,
      onMessage: (message) => this.note(file, message),
      ...(report && {
        onUnknownWord: (word) => void unknownWords.set(word, (unknownWords.get(word) ?? 0) + 1),
      }),
      ...(exportTmx && {
        onSegment: (source, target) => void segments.set(source, segments.get(source) ?? target),
      }),
    };
  }

  async finish(): Promise<void> {
    const { report, exportTmx, memoryDirection = this.mode } = this.call.localising;
    const unnamed = this.skipped.length - MOST_NAMED_MESSAGES;
    if (unnamed > 0) warn(`${unnamed} more message(s) stay untranslated; --report lists them`);
    if (report !== undefined) await withOutput(report, (write) => write(this.reportText()));
    if (exportTmx === undefined) return;
    const languages = Languages.ofMode(memoryDirection);
    const [from, to] = languages ? [languages.source, languages.target] : ['und', 'und'];
    await withOutput(exportTmx, (write) => write(writeTmx(this.segments, from, to)));
  }

  private note(file: string, message: MessageEvent): void {
    this.counts.total++;
    this.counts[message.outcome]++;
    if (message.outcome !== 'skipped') return;
    const { line, id, reason } = message;
    if (this.skipped.push({ file, line, id, reason }) <= MOST_NAMED_MESSAGES)
      warnIfSkipped(file, message);
  }

  private reportText(): string {
    const unknownWords = Array.from(this.unknownWords, ([word, count]) => ({ word, count }));
    unknownWords.sort((one, other) => other.count - one.count || (one.word < other.word ? -1 : 1));
    const { counts, skipped } = this;
    return `${JSON.stringify({ version: 1, counts, skipped, unknownWords }, undefined, 2)}\n`;
  }
}
