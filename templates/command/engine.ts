// V8 is tuned for programs that run for hours. On a text of a few megabytes, compiling and handing
// work between threads take much of the CPU time, which these settings cut. They are for the command
// alone: a library must leave its host's process as it is.

/** V8 complains of a setting that it lacks, so a Node later than any that was tried gets none. */
const NEWEST_TRIED = 26;

/** From this Node on, V8 has a quick optimiser, and starts with a young heap of another size. */
const FIRST_MODERN = 24;

/** Each half of the young heap. More saves no time, as what a translator keeps it keeps for long. */
export const YOUNG_MB = 12;

const SETTINGS = [
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-loop-peeling',
  '--no-parallel-scavenge',
  // By default the heap grows to four times what is live before it is collected.
  '--heap-growing-percent=50',
];

/** The young heap starts at a megabyte, and so reaches its size in one step. */
const OLDER_SETTINGS = [`--semi-space-growth-factor=${YOUNG_MB}`];

/** Optimising a function costs more than a short text gets back. Only Node 20 has this setting. */
const NODE_20_SETTINGS = ['--interrupt-budget=200000'];

/** The slow optimiser can wait, where the quick one has done most of the good. */
const MODERN_SETTINGS = ['--invocation-count-for-turbofan=20000'];

const USUAL_GROWTH = 2;

let engine: typeof import('node:v8') | undefined;
let growth = USUAL_GROWTH;

function setGrowth(factor: number): void {
  if (factor !== growth) engine?.setFlagsFromString(`--semi-space-growth-factor=${factor}`);
  growth = factor;
}

export function tuneEngine(): void {
  const { node, bun, deno } = process.versions;
  const version = Number.parseInt(node);
  if (bun !== undefined || deno !== undefined || version > NEWEST_TRIED) return;
  engine = process.getBuiltinModule('node:v8');
  const isModern = version >= FIRST_MODERN;
  const firstGrowth = (growth = isModern ? USUAL_GROWTH : YOUNG_MB);
  const settings = [...SETTINGS, ...(isModern ? MODERN_SETTINGS : OLDER_SETTINGS)];
  if (version === 20) settings.push(...NODE_20_SETTINGS);
  engine.setFlagsFromString(settings.join(' '));
  // Cached bytecode is good only under the settings that it was saved with.
  process.once('exit', () => setGrowth(firstGrowth));
}

/** The young heap's limit cannot be set once V8 runs, but its growth can. Call this now and then. */
export function holdYoungHeap(): void {
  const young = engine?.getHeapSpaceStatistics().find((each) => each.space_name === 'new_space');
  if (young === undefined) return;
  const megabytes = (young.space_used_size + young.space_available_size) / 2 ** 20;
  setGrowth(Math.max(1, Math.round(YOUNG_MB / megabytes)));
}
