/* global require, exports, process */
/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS. */
const { homedir } = require('node:os');
const { workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { contributes } = require('./package.json');

const ENDINGS = contributes.languages.flatMap(({ extensions }) => extensions).join(',');
// A tagger definition shares its ending with TypeScript, so it is known by its name.
const SOURCES = [`**/*{${ENDINGS}}`, '**/apertium-*.tsx', '**/*-format.xml', '**/modes.xml'];
const SETTINGS = '**/{Makefile.am,Makefile,configure.ac,pairsmith.json}';

let client;

exports.activate = () => {
  const [command, ...words] = workspace.getConfiguration('pairsmith').get('command');
  // On Windows, npm installs a script that only a shell can run. That shell looks in the current
  // folder first, which therefore must not be the pair's.
  const options = { shell: process.platform === 'win32', cwd: homedir() };
  const fileEvents = [...SOURCES, SETTINGS].map((glob) => workspace.createFileSystemWatcher(glob));
  client = new LanguageClient(
    'pairsmith',
    'Pairsmith',
    { command, args: [...words, 'lsp'], options },
    {
      documentSelector: SOURCES.map((pattern) => ({ scheme: 'file', pattern })),
      synchronize: { fileEvents },
    },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
