/**
 * V8 is tuned for programs that run for hours. On a text of a few megabytes, compiling and handing
 * work between threads take much of the CPU time, which these settings cut.
 */
const SETTINGS = [
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-loop-peeling',
  '--no-parallel-scavenge',
  '--semi-space-growth-factor=16',
  // By default the heap grows to four times what is live before it is collected.
  '--heap-growing-percent=50',
];

/** They were measured on this one, and a later V8 complains of a setting that it has dropped. */
const MEASURED_VERSION = '11.';

/** For the command alone: a library must leave its host's process as it is. */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith(MEASURED_VERSION)) return;
  process.getBuiltinModule('node:v8').setFlagsFromString(SETTINGS.join(' '));
}
