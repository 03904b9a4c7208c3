import { explain, UsageError } from './exit.js';
import { say } from './files.js';
import { fs, path } from './node.js';
import type { FilePair } from './translate-file.js';

function commonFolder(files: readonly string[]): string {
  let folder = path.dirname(files[0]);
  const holds = (file: string): boolean => !path.relative(folder, file).startsWith(`..${path.sep}`);
  while (!files.every(holds) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return folder;
}

/** The path without symbolic links. A file that is not there has none to follow. */
function realPath(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync.native(file) : file;
}

/** Each file keeps its path below the folder that they share, so that no two collide. */
export function placeFiles(files: readonly string[], outDir: string): FilePair[] {
  const byAbsolutePath = new Map(files.map((file) => [path.resolve(file), file]));
  const shared = commonFolder([...byAbsolutePath.keys()]);
  const sources = new Map(
    [...byAbsolutePath].map(([absolute, file]) => [realPath(absolute), file]),
  );
  return [...byAbsolutePath].map(([absolute, input]) => {
    const output = path.resolve(outDir, path.relative(shared, absolute));
    const source = sources.get(realPath(output));
    if (source !== undefined) throw new UsageError(`--out-dir would overwrite ${source}`);
    return { input, output };
  });
}

/** Says why a file failed, and lets the others go on. Returns whether it succeeded. */
export async function attemptFile(
  { input, output = '' }: FilePair,
  translate: () => Promise<void>,
): Promise<boolean> {
  try {
    fs.mkdirSync(path.dirname(output), { recursive: true });
    await translate();
    return true;
  } catch (cause) {
    say(`${input}: error: ${cause instanceof UsageError ? cause.message : explain(cause)}`);
    return false;
  }
}
