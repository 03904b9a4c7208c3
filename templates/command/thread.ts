import { createTranslator } from 'pairsmith:library';
import type { DocumentOptions, Translator } from '../../runtime/api.js';
import { explain } from './exit.js';
import { attemptFile } from './many-files.js';
import type { Outcome, Task, ThreadData } from './thread-pool.js';
import { translateFile } from './translate-file.js';

async function perform(
  translator: Translator,
  task: Task,
  options: DocumentOptions,
): Promise<Outcome> {
  if ('file' in task) {
    const done = await attemptFile(task.file, () => translateFile(translator, task.file, options));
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
  const { tables, options } = workerData as ThreadData;
  const translator = await createTranslator({ tables });
  let last = Promise.resolve();
  parentPort?.on('message', (task: Task) => {
    last = last.then(async () => parentPort.postMessage(await perform(translator, task, options)));
  });
}
