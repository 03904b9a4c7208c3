import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import type { StreamWriter } from '../stream/stage.js';
import type { Unit } from '../stream/unit.js';
import { Chunk, ChunkBody, Member } from './chunk.js';
import type { Lemma } from './lemma.js';
import type { Speller, Spelling } from './spelling.js';

const CACHE_SIZE = 1 << 13;
const MAY_LEAVE_OPEN = /[\\^[]/;
const BRACE = /[{}]/;

/** Writes blanks, units and raw text, and gathers into a `Chunk` what stands inside one. */
export class StreamOutput {
  /** What is to stand before the next unit. Add only well-formed blanks. */
  pendingBlank = '';
  private blankBeforeChunk = '';
  /** The one that is open. */
  private chunk: Chunk | undefined = undefined;
  private readonly parsedTexts = new BoundedCache<string, ChunkBody>(CACHE_SIZE);

  constructor(
    private readonly writer: StreamWriter,
    protected readonly speller: Speller,
  ) {}

  /** Outside a chunk. */
  put(unit: Unit): void {
    this.writer.unit(this.pendingBlank, unit);
    this.pendingBlank = '';
  }

  /** The two must spell one well-formed unit. */
  putWord(blank: string, lemma: Lemma, suffix: Spelling): void {
    const before = this.pendingBlank + blank;
    this.pendingBlank = '';
    if (this.chunk === undefined) this.writer.unit(before, lemma.unitWith(suffix));
    else this.chunk.body.add(new Member(before, lemma, suffix));
  }

  /** Any text, even half a unit. */
  text(raw: string): void {
    if (raw === '') return;
    if (this.chunk !== undefined) {
      // Rules often gather a chunk's words in a variable.
      const words = this.parsedTexts.get(raw) ?? this.wholeWordsIn(ownCopy(raw));
      if (words !== null) return this.putAll(words);
      const { head, body } = this.chunk;
      this.writer.text(`${this.blankBeforeChunk}^${head.text}{${body.text}`);
      this.chunk = undefined;
    }
    this.flush();
    this.writer.text(raw);
  }

  openChunk(head: Unit): void {
    this.blankBeforeChunk = this.pendingBlank;
    this.pendingBlank = '';
    this.chunk = new Chunk(head, new ChunkBody());
  }

  /** A chunk that `text` has spilt goes on as text, for the next stage to parse. */
  close(): void {
    const { chunk } = this;
    if (chunk === undefined) return this.text('}$');
    chunk.body.trailing = this.pendingBlank;
    this.pendingBlank = '';
    this.chunk = undefined;
    this.writer.unit(this.blankBeforeChunk, chunk);
  }

  flush(): void {
    if (this.pendingBlank !== '') this.writer.blank(this.pendingBlank);
    this.pendingBlank = '';
  }

  protected putAll(words: ChunkBody): void {
    for (let member = words.first; member !== undefined; member = member.next) {
      this.putWord(member.blank, member.lemma, member.suffix);
    }
    this.pendingBlank += words.trailing;
  }

  /** Null if the text is more than whole units and blanks. */
  protected wholeWordsIn(raw: string): ChunkBody | null {
    if (BRACE.test(raw)) return null;
    const words = ChunkBody.parse(raw, this.speller);
    if (MAY_LEAVE_OPEN.test(words.trailing)) return null;
    this.parsedTexts.adopt(raw, words);
    return words;
  }
}
