// libxslt, the library behind `xsltproc`, as WebAssembly. Its package's own loader needs a Node flag
// and fetches from the network, so it is started here with imports that reach nothing but `load`.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** The sizes that the module was built for, in pages of 64 kB. */
const MEMORY = { initial: 256, maximum: 32768, shared: true };
const PAGE = 65536;
/** Enough for libxslt's own limit of 3,000 nested templates. */
const STACK_BYTES = 8 << 20;
/** As `xsltproc` reads: entities replaced, CDATA as text, defaults from an inner DTD, large files. */
const PARSE_OPTIONS = 2 | 8 | 16384 | 524288;
const NO_SUCH_FILE = -44;
const NOT_FOUND = 404;

type Exports = Record<string, (...args: number[]) => number>;

export interface XsltDocument {
  readonly url: string;
  readonly bytes: Uint8Array;
}

let compiled: WebAssembly.Module | undefined;

/** One instance, for one transformation: its memory goes with it. */
export class Libxslt {
  /** What the library has said, as `xsltproc` would print it. */
  messages = '';
  private readonly memory = new WebAssembly.Memory(MEMORY);
  private readonly exports: Exports;

  /** @param load Gives the bytes of an imported stylesheet or a `document()`. */
  constructor(private readonly load: (url: string) => Uint8Array | undefined) {
    const path = createRequire(import.meta.url).resolve('libxslt-wasm/output/libxslt.wasm');
    compiled ??= new WebAssembly.Module(readFileSync(path));
    const names = WebAssembly.Module.imports(compiled).map(({ name }) => name);
    const idle = names.map((name) => [
      name,
      () => (name.startsWith('__syscall') ? NO_SUCH_FILE : 0),
    ]);
    const env = { ...Object.fromEntries(idle), ...this.imports() } as WebAssembly.ModuleImports;
    const instance = new WebAssembly.Instance(compiled, { env, wasi_snapshot_preview1: env });
    const exports = (this.exports = instance.exports as Exports);
    exports.__wasm_call_ctors();
    const stack = exports.malloc(STACK_BYTES);
    const top = (stack + STACK_BYTES) & ~15;
    exports.emscripten_stack_set_limits(top, stack);
    exports._emscripten_stack_restore(top);
    exports.main(0, 0);
    exports.exsltRegisterAll();
  }

  /** Undefined if it fails. `parameters` are XPath expressions, by name. */
  transform(
    sheet: XsltDocument,
    input: XsltDocument,
    parameters: Readonly<Record<string, string>>,
  ): Uint8Array | undefined {
    const { exports } = this;
    const sheetTree = this.parse(sheet);
    const stylesheet = sheetTree && exports.xsltParseStylesheetDoc(sheetTree);
    const tree = stylesheet && this.parse(input);
    const words = Object.entries(parameters).flatMap((pair) =>
      pair.map((text) => this.string(text)),
    );
    const list = this.store(new Uint8Array(Uint32Array.from([...words, 0]).buffer));
    const result = tree && exports.xsltApplyStylesheet(stylesheet, tree, list);
    const buffer = exports.xmlAllocOutputBuffer(0);
    if (result === 0 || exports.xsltSaveResultTo(buffer, result, stylesheet) < 0) return undefined;
    const start = exports.xmlOutputBufferGetContent(buffer);
    return this.heap.slice(start, start + exports.xmlOutputBufferGetSize(buffer));
  }

  private get heap(): Uint8Array {
    return new Uint8Array(this.memory.buffer);
  }

  private get view(): DataView {
    return new DataView(this.memory.buffer);
  }

  private parse({ url, bytes }: XsltDocument): number {
    return this.exports.xmlReadMemory(
      this.store(bytes),
      bytes.length,
      this.string(url),
      0,
      PARSE_OPTIONS,
    );
  }

  private store(bytes: Uint8Array): number {
    const address = this.exports.malloc(bytes.length + 1);
    if (address === 0) throw new RangeError('it needs more than 2 GB of memory');
    this.heap.set(bytes, address);
    return address;
  }

  private string(text: string): number {
    return this.store(new TextEncoder().encode(`${text}\0`));
  }

  private text(start: number, end: number = this.heap.indexOf(0, start)): string {
    return new TextDecoder().decode(this.heap.slice(start, end));
  }

  private put(address: number, value: number): number {
    this.view.setUint32(address, value, true);
    return 0;
  }

  private imports(): WebAssembly.ModuleImports {
    return {
      memory: this.memory,
      _emscripten_init_main_thread_js: (thread: number) => {
        this.exports._emscripten_thread_init(thread, 1, 0, 1, PAGE, 0);
        this.exports._emscripten_tls_init();
      },
      emscripten_resize_heap: (size: number) => {
        const pages = this.memory.buffer.byteLength / PAGE;
        const needed = Math.ceil((size >>> 0) / PAGE);
        if (needed > MEMORY.maximum) return 0;
        this.memory.grow(Math.min(Math.max(needed, pages * 2), MEMORY.maximum) - pages);
        return 1;
      },
      _abort_js: () => {
        throw new RangeError('libxslt gave up');
      },
      environ_sizes_get: (count: number, size: number) => this.put(count, 0) + this.put(size, 0),
      fd_write: (_stream: number, pieces: number, count: number, written: number) => {
        let total = 0;
        for (let index = 0; index < count; index++) {
          const [start, length] = [0, 4].map((at) =>
            this.view.getUint32(pieces + index * 8 + at, true),
          );
          if (this.messages.length < PAGE) this.messages += this.text(start, start + length);
          total += length;
        }
        return this.put(written, total);
      },
      __asyncjs__fetchBytes: (url: number, content: number, length: number, status: number) => {
        const bytes = this.load(this.text(url));
        this.put(content, bytes === undefined ? 0 : this.store(bytes));
        this.put(length, bytes?.length ?? 0);
        this.put(status, bytes === undefined ? NOT_FOUND : 0);
      },
    };
  }
}
