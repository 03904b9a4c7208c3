import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  CodeActionKind,
  MarkupKind,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import type { Connection, Location, Position, ServerCapabilities } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { PACKAGE_VERSION } from '../../core/package-root.js';
import { BUILT_IN } from '../../formalisms/registry.js';
import { Diagnoser } from './diagnoser.js';
import type { Document } from './document.js';
import { Documents } from './documents.js';
import { Entries, spanOfEntry } from './entries.js';
import { fixesFor } from './fixes.js';
import { describe } from './hover.js';
import type { Inspection } from './inspector.js';
import { Library } from './library.js';
import { complete, definitionsOf, locationOf, referencesTo, rename } from './names.js';
import { outlineOf, search } from './symbols.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ['"', '.'] },
  hoverProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

interface Session {
  readonly library: Library;
  readonly entries: Entries;
  readonly inspection: Inspection;
  readonly diagnoser: Diagnoser;
}

interface Addressed {
  readonly textDocument: { readonly uri: string };
  readonly position?: Position;
}

/** A buffer that has never been saved belongs to no pair, and has no ending to tell its kind. */
function pathOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? fileURLToPath(uri) : undefined;
}

async function counterpartsAt(
  { entries }: Session,
  document: Document,
  offset: number,
): Promise<Location[]> {
  const at = entries.entryAt(document, offset);
  const counterparts = at ? await entries.counterpartsOf(...at) : [];
  return counterparts.flatMap(({ book, found }) =>
    found.map(({ entry }) => book.document.locationOf(spanOfEntry(entry))),
  );
}

function followDocuments(connection: Connection, { library, diagnoser }: Session): void {
  const buffers = new TextDocuments(TextDocument);
  const on = (uri: string, change: (path: string) => unknown): void => {
    const path = pathOf(uri);
    if (path === undefined) return;
    change(path);
    diagnoser.changed(path);
  };
  const { documents } = library;
  const reconsider = (path: string): void => {
    if (documents.registry.sourceKindOf(path) === undefined) library.forgetPlans();
  };
  buffers.onDidChangeContent(({ document }) =>
    on(document.uri, (path) => documents.set(path, document.getText(), document.uri)),
  );
  buffers.onDidClose(({ document }) => on(document.uri, (path) => documents.open.delete(path)));
  buffers.onDidSave(({ document }) => on(document.uri, () => library.forgetPlans()));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) on(uri, reconsider);
  });
  buffers.listen(connection);
}

function answerRequests(connection: Connection, session: Session): void {
  const { library, diagnoser } = session;
  const at =
    <Params extends Addressed, Result>(
      answer: (document: Document, offset: number, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const path = pathOf(params.textDocument.uri);
      const document = path === undefined ? undefined : library.documents.get(path);
      if (document === undefined) return null;
      return answer(document, params.position ? document.offsetAt(params.position) : 0, params);
    };
  connection.onDefinition(
    at(async (document, offset) => {
      const mention = document.mentionAt(offset);
      if (mention === undefined) return counterpartsAt(session, document, offset);
      return (await definitionsOf(library, document, mention)).map(locationOf);
    }),
  );
  connection.onReferences(
    at(async (document, offset, { context }) => {
      const name = document.mentionAt(offset);
      if (name === undefined) return counterpartsAt(session, document, offset);
      const found = await referencesTo(library, document, name);
      return found
        .filter(({ mention }) => context.includeDeclaration || !mention.body)
        .map(locationOf);
    }),
  );
  connection.onPrepareRename(
    at((document, offset) => {
      const mention = document.mentionAt(offset);
      return mention ? { range: document.rangeOf(mention), placeholder: mention.name } : null;
    }),
  );
  connection.onRenameRequest(
    at((document, offset, { newName }) => rename(library, document, offset, newName)),
  );
  connection.onCompletion(at((document, offset) => complete(library, document, offset)));
  connection.onHover(
    at(async (document, offset) => {
      if (document.support.createQuickCheck === undefined) await diagnoser.synchronise();
      const [value, span] = (await describe(session, document, offset)) ?? [];
      if (!value) return null;
      return {
        contents: { kind: MarkupKind.Markdown, value },
        range: span && document.rangeOf(span),
      };
    }),
  );
  connection.onDocumentSymbol(at(outlineOf));
  connection.onWorkspaceSymbol(({ query }) => search(session, query));
  connection.onCodeAction(at((document, _, { range }) => fixesFor(session, document, range)));
}

/** Starts to answer on a connection. */
export async function serveLanguage(
  connection: Connection,
  inspection: Inspection,
): Promise<Diagnoser> {
  const library = new Library(await Documents.create(BUILT_IN));
  const diagnoser = new Diagnoser(library, inspection, {
    publish: (diagnostics) => void connection.sendDiagnostics(diagnostics),
    log: (message) => connection.console.error(message),
  });
  const session = { library, entries: new Entries(library), inspection, diagnoser };
  connection.onInitialize(({ workspaceFolders }) => {
    for (const folder of workspaceFolders?.flatMap(({ uri }) => pathOf(uri) ?? []) ?? []) {
      library.meet(join(folder, 'modes.xml'));
    }
    return {
      capabilities: CAPABILITIES,
      serverInfo: { name: 'pairsmith', version: PACKAGE_VERSION },
    };
  });
  followDocuments(connection, session);
  answerRequests(connection, session);
  connection.listen();
  return diagnoser;
}
