import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import type { StreamWriter } from '../stream/stage.js';
import type { Unit, UnitPool } from '../stream/unit.js';
import { Chunk, ChunkBody, Member } from './chunk.js';

const CACHE_SIZE = 1 << 13;
const MAY_LEAVE_OPEN = /[\\^[]/;
const BRACE = /[{}]/;

/** Writes blanks, units and raw text, and gathers into a `Chunk` what stands inside one. */
export class StreamOutput {
  private pendingBlank = '';
  private blankBeforeChunk = '';
  private head: Unit | undefined = undefined;
  private first: Member | undefined = undefined;
  private last: Member | undefined = undefined;
  private readonly parsedTexts = new BoundedCache<string, ChunkBody>(CACHE_SIZE);

  constructor(
    private readonly writer: StreamWriter,
    private readonly pool: UnitPool,
  ) {}

  blank(text: string): void {
    this.pendingBlank = this.pendingBlank === '' ? text : this.pendingBlank + text;
  }

  unit(unit: Unit): void {
    const blank = this.pendingBlank;
    this.pendingBlank = '';
    if (this.head === undefined) return this.writer.unit(blank, unit);
    const member = new Member(blank, unit);
    if (this.last === undefined) this.first = member;
    else this.last.next = member;
    this.last = member;
  }

  /** Any text, even half a unit. */
  text(raw: string): void {
    if (raw === '' || (this.head !== undefined && this.addMembers(raw))) return;
    if (this.head !== undefined) this.spill(this.head);
    this.flush();
    this.writer.text(raw);
  }

  /** Interchunk also passes plain units, which have no body. */
  chunk(head: Unit, body: ChunkBody | undefined): void {
    this.unit(body === undefined ? head : new Chunk(head, body));
  }

  openChunk(head: Unit): void {
    this.blankBeforeChunk = this.pendingBlank;
    this.pendingBlank = '';
    this.head = head;
  }

  closeChunk(): void {
    const head = this.head;
    if (head === undefined) return this.text('}$');
    this.writer.unit(this.blankBeforeChunk, new Chunk(head, this.takeBody()));
  }

  flush(): void {
    if (this.pendingBlank !== '') this.writer.blank(this.pendingBlank);
    this.pendingBlank = '';
  }

  /** Rules often gather a chunk's words in a variable. Fails unless they are whole. */
  private addMembers(raw: string): boolean {
    let body = this.parsedTexts.get(raw);
    if (body === undefined) {
      if (BRACE.test(raw)) return false;
      body = ChunkBody.parse(ownCopy(raw), this.pool);
      if (MAY_LEAVE_OPEN.test(body.trailing)) return false;
      this.parsedTexts.set(raw, body);
    }
    for (let member = body.first; member !== undefined; member = member.next) {
      this.blank(member.blank);
      this.unit(member.unit);
    }
    this.blank(body.trailing);
    return true;
  }

  /** Goes on with the open chunk as text, for the next stage to parse. */
  private spill(head: Unit): void {
    this.writer.text(`${this.blankBeforeChunk}^${head.text}{${this.takeBody().text}`);
  }

  private takeBody(): ChunkBody {
    const body = new ChunkBody(this.first, this.pendingBlank);
    this.head = this.first = this.last = undefined;
    this.pendingBlank = '';
    return body;
  }
}
