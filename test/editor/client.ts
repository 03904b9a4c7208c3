import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decodeSource } from '../../compiler/core/source/decode.js';

/** A plain client for the files of one folder. A place is some text, with `|` for the cursor. */
export async function connect(dir: string, input: Readable, output: Writable) {
  const connection = createMessageConnection(
    new StreamMessageReader(input),
    new StreamMessageWriter(output),
  );
  const buffers = new Map<string, TextDocument>();
  const diagnostics = new Map<string, { code: string; message: string; range }[]>();
  let onPublished = () => {};
  connection.onNotification('textDocument/publishDiagnostics', (published) => {
    diagnostics.set(basename(published.uri), published.diagnostics);
    onPublished();
  });
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });

  const uriOf = (name: string) => pathToFileURL(join(dir, name)).href;
  const textOf = (name: string) =>
    buffers.get(name)?.getText() ?? decodeSource(name, readFileSync(join(dir, name))).text;
  const bufferOf = (name: string) =>
    buffers.get(name) ?? TextDocument.create(uriOf(name), '', 0, textOf(name));
  const open = (name: string) => {
    const buffer = bufferOf(name);
    if (!buffers.has(name)) {
      const textDocument = { uri: buffer.uri, languageId: '', version: 0, text: buffer.getText() };
      void connection.sendNotification('textDocument/didOpen', { textDocument });
    }
    buffers.set(name, buffer);
    return buffer;
  };
  const offsetOf = (name: string, place: string) => {
    const start = open(name).getText().indexOf(place.replace('|', ''));
    if (start < 0) throw new Error(`${name} has no ${place}`);
    return start + Math.max(0, place.indexOf('|'));
  };
  const change = (name: string, range, text: string) => {
    const buffer = open(name);
    const contentChanges = [{ range, text }];
    TextDocument.update(buffer, contentChanges, buffer.version + 1);
    const textDocument = { uri: buffer.uri, version: buffer.version };
    return connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
  };
  return {
    connection,
    diagnostics,
    open,
    textOf,
    change,
    replace(name: string, old: string, text: string) {
      const start = offsetOf(name, old);
      const [from, to] = [start, start + old.length].map((at) => open(name).positionAt(at));
      return change(name, { start: from, end: to }, text);
    },
    ask(method: string, name: string, place = '', more = {}) {
      const position = open(name).positionAt(offsetOf(name, place));
      const context = { includeDeclaration: true, diagnostics: [] };
      const params = { textDocument: { uri: uriOf(name) }, position, context, ...more };
      const range = { start: position, end: position };
      return connection.sendRequest(`textDocument/${method}`, { ...params, range });
    },
    async apply({ changes }) {
      for (const [uri, edits] of Object.entries(changes)) {
        for (const { range, newText } of edits.toReversed())
          await change(basename(uri), range, newText);
      }
    },
    /** The name of a location's file, and its text. */
    show: ({ uri, range }) => `${basename(uri)} ${bufferOf(basename(uri)).getText(range)}`,
    /** Resolves once the diagnostics of a file have exactly these codes, or pass a test. */
    async published(name: string, wanted: string[] | ((codes: string[]) => boolean)) {
      const holds = (codes: string[]) =>
        Array.isArray(wanted) ? codes.join() === wanted.join() : wanted(codes);
      while (!diagnostics.has(name) || !holds(diagnostics.get(name).map(({ code }) => code))) {
        await new Promise<void>((resolve) => (onPublished = resolve));
      }
    },
  };
}
