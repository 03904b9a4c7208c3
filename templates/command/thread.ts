import type { DocumentOptions, MessageEvent, Translator } from '../../runtime/api.js';
import { explain } from './exit.js';
import { loadLibrary } from './library.js';
import { warn, warnIfSkipped } from './localising.js';
import { attemptFile } from './many-files.js';
import type { Outcome, Task, ThreadData } from './thread-pool.js';
import { translateFile } from './translate-file.js';

async function perform(
  translator: Translator,
  task: Task,
  options: DocumentOptions,
): Promise<Outcome> {
  if ('file' in task) {
    const onMessage = (message: MessageEvent): void => warnIfSkipped(task.file.input, message);
    const done = await attemptFile(task.file, () =>
      translateFile(translator, task.file, { ...options, onMessage }),
    );
    return done ? {} : { fault: 'told' };
  }
  try {
    return { bytes: Buffer.from(translator.translate(task.text, options)) };
  } catch (cause) {
    return { fault: explain(cause) };
  }
}

/** Does the tasks of a `ThreadPool`, in the order in which they come. */
export async function serveAsThread(): Promise<void> {
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  const { tables, options: given } = workerData as ThreadData;
  const { createTranslator } = await loadLibrary(false);
  const translator = await createTranslator({ tables });
  const options = { ...given, onWarning: warn };
  let last = Promise.resolve();
  parentPort?.on('message', (task: Task) => {
    last = last.then(async () => parentPort.postMessage(await perform(translator, task, options)));
  });
}
