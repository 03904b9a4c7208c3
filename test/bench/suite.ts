import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENVIRONMENT } from '../support/command.js';
import { folderWith } from '../support/files.js';

/** One figure of ours beside the reference's, both from this run. */
export interface Figure {
  readonly measure: string;
  readonly subject: string;
  readonly unit: 's' | 'ms' | 'MB' | 'kB' | '%' | '/s';
  readonly ours: number;
  readonly reference: number;
  /** The least advantage that meets the goal: 5 for "5 times less", 1 / 1.5 for "at most 1.5 times". */
  readonly target?: number;
}

/** `runs` is how many runs a median should have. */
export type Benchmark = (report: (figure: Figure) => void, runs: number) => void | Promise<void>;

/** Of a whole process and its children. Memory is that of the largest one. */
export interface Cost {
  readonly cpu: number;
  readonly wall: number;
  readonly megabytes: number;
}

export interface Streams {
  /** Paths. The default is nothing in, and the output thrown away. */
  readonly input?: string;
  readonly output?: string;
  readonly cwd?: string;
}

const TIMED = `TIMEFORMAT='%3U %3S %3R'; from=$1 to=$2 log=$3; shift 3
{ time /usr/bin/time -f %M -o "$log.memory" "$@" <"$from" >"$to" 2>&3; } 3>&2 2>"$log"`;

// With this set, Node parses every root certificate as it starts, whatever the program.
const env = { ...ENVIRONMENT, NODE_EXTRA_CA_CERTS: undefined };

const log = join(folderWith(), 'time');

/** Runs a command once, from a cold start. Times are in seconds. */
export function measure(words: readonly string[], streams: Streams = {}): Cost {
  const { input = '/dev/null', output = '/dev/null', cwd } = streams;
  const args = ['-c', TIMED, 'bash', input, output, log, ...words];
  const { status, stderr } = spawnSync('bash', args, { cwd, env, maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`${words.join(' ')} exited with ${status}\n${stderr}`);
  const [user, system, wall] = readFileSync(log, 'utf8').split(' ').map(Number);
  const megabytes = Number(readFileSync(`${log}.memory`, 'utf8')) / 1024;
  return { cpu: user + system, wall, megabytes };
}

export function percentile(values: readonly number[], fraction: number) {
  const sorted = values.toSorted((one, other) => one - other);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * fraction))];
}

export const median = (values: readonly number[]) => percentile(values, 0.5);

/** The median costs of some contenders, which take turns so that each meets the same noise. */
export function sideBySide(runs: number, ...contenders: (() => Cost)[]): Cost[] {
  const rounds = Array.from({ length: runs }, () => contenders.map((run) => run()));
  return contenders.map((_, index) => {
    const middle = (key: keyof Cost) => median(rounds.map((round) => round[index][key]));
    return { cpu: middle('cpu'), wall: middle('wall'), megabytes: middle('megabytes') };
  });
}

/** The cost of commands that run one after another. */
export function inTurn(costs: readonly Cost[]): Cost {
  const total = (key: keyof Cost) => costs.reduce((sum, cost) => sum + cost[key], 0);
  const megabytes = Math.max(...costs.map((cost) => cost.megabytes));
  return { cpu: total('cpu'), wall: total('wall'), megabytes };
}

/** How many times better ours is. */
export function advantage({ unit, ours, reference }: Figure) {
  return unit === '%' || unit === '/s' ? ours / reference : reference / ours;
}
