import type { Command } from './commands.js';

const FLAGS = {
  stdio: { type: 'boolean', describe: 'Accepted, since editors pass it; it is the only way' },
  clientProcessId: { type: 'number', hidden: true },
  inspector: { type: 'boolean', hidden: true },
} as const;

async function serve(isInspector = false): Promise<void> {
  const { InspectorProcess, serveInspection } = await import('../tools/lsp/inspector-process.js');
  if (isInspector && process.send !== undefined) return serveInspection();
  const { createConnection } = await import('vscode-languageserver/node');
  const { serveLanguage } = await import('../tools/lsp/server.js');
  const inspector = new InspectorProcess([process.argv[1], 'lsp', '--inspector']);
  process.on('exit', () => inspector.stop());
  await serveLanguage(createConnection(process.stdin, process.stdout), inspector);
}

export const lspCommand: Command = (parser) =>
  parser.command(
    'lsp',
    'Run the language server for editors, on standard input and output',
    (command) => command.options(FLAGS),
    ({ inspector }) => serve(inspector),
  );
