import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { connect } from '../editor/client.js';
import { PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { shared } from '../support/reference.js';
import { measure, median, sideBySide, type Benchmark } from './suite.js';

const FILE = 'apertium-es-pt.pt.dix';
const KEYSTROKES = 15;

async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each time runs from a keystroke in es-pt's largest dictionary until the client has the answer. */
export const languageServer: Benchmark = async (report, runs) => {
  const dir = shared('pairs/apertium-es-pt');
  const [compiling] = sideBySide(runs, () =>
    measure(['lt-comp', 'lr', join(dir, FILE), join(folderWith(), 'pt.bin')]),
  );
  const server = spawn(PAIRSMITH[0], [...PAIRSMITH.slice(1), 'lsp'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  try {
    const client = await connect(dir, server.stdout, server.stdin);
    const buffer = client.open(FILE);
    await client.published(FILE, () => true);
    const text = buffer.getText();
    const position = buffer.positionAt(
      text.indexOf('<par n="', text.indexOf('<e lm="mesa"')) + '<par n="'.length,
    );
    const type = () => client.change(FILE, { start: position, end: position }, 'x');
    const erase = () =>
      client.change(
        FILE,
        { start: position, end: { ...position, character: position.character + 1 } },
        '',
      );
    const marked = (is: boolean) =>
      client.published(FILE, (codes) => codes.includes('undefined-paradigm') === is);
    const ask = async (method: string) => {
      const params = { textDocument: { uri: buffer.uri }, position };
      const answer = await client.connection.sendRequest<unknown[]>(
        `textDocument/${method}`,
        params,
      );
      if (answer.length === 0) throw new Error(`no ${method}`);
    };
    const times = { diagnostics: [], completion: [], definition: [] };
    for (let round = 0; round < KEYSTROKES; round++) {
      times.diagnostics.push(await timed(() => type().then(() => marked(true))));
      times.definition.push(await timed(() => erase().then(() => ask('definition'))));
      await marked(false);
      times.completion.push(await timed(() => type().then(() => ask('completion'))));
      await marked(true);
      await erase().then(() => marked(false));
    }
    for (const [name, values] of Object.entries(times)) {
      const figure = {
        measure: `${name} after a keystroke, against lt-comp`,
        subject: 'pt.dix',
        unit: 'ms',
      } as const;
      report({
        ...figure,
        ours: median(values),
        reference: compiling.wall * 1000,
        target: name === 'diagnostics' ? 5 : 20,
      });
    }
  } finally {
    server.stdin.end();
  }
};
