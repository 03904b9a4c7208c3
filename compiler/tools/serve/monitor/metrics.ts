import type { Reply } from '../messages.js';
import type { ServerState } from '../state.js';
import { BUCKET_SECONDS, type RouteTotals } from './traffic.js';

type Sample = readonly [labels: Record<string, string | number>, value: number, suffix?: string];
type Family = readonly [name: string, type: string, help: string, samples: readonly Sample[]];

const HEADERS = { 'Content-Type': 'text/plain; version=0.0.4; charset=utf-8' };

function linesOf([name, type, help, samples]: Family): string[] {
  const lines = samples.map(([labels, value, suffix = '']) => {
    const pairs = Object.entries(labels).map(
      ([key, text]) => `${key}=${JSON.stringify(`${text}`)}`,
    );
    return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join()}}` : ''} ${value}`;
  });
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...lines];
}

function histogramOf([route, { buckets, seconds }]: readonly [string, RouteTotals]): Sample[] {
  const bounds = BUCKET_SECONDS.map((most) => (most === Infinity ? '+Inf' : most));
  return [
    ...bounds.map((le, index): Sample => [{ route, le }, buckets[index], '_bucket']),
    [{ route }, seconds, '_sum'],
    [{ route }, buckets[buckets.length - 1], '_count'],
  ];
}

function familiesOf({ traffic, admission, shelf, threads }: ServerState): Family[] {
  const routes = [...traffic.routes];
  const requests = routes.flatMap(([route, { byStatus }]) =>
    [...byStatus].map(([status, count]): Sample => [{ route, status }, count]),
  );
  const byMode = (count: (mode: string) => number | undefined): Sample[] =>
    shelf.catalogue.all.map(({ mode }) => [{ mode }, count(mode) ?? 0]);
  const byLane = (measure: 'requests' | 'bytes'): Sample[] =>
    Object.entries(admission.inHand).map(([lane, held]) => [{ lane }, held[measure]]);
  const uses = byMode((mode) => traffic.requestsByMode.get(mode));
  const characters = byMode((mode) => traffic.charactersByMode.get(mode));
  const copies = byMode((mode) => threads.copiesOf(mode));
  const { user, system } = process.cpuUsage();
  return [
    ['pairsmith_requests_total', 'counter', 'Requests that have ended.', requests],
    ['pairsmith_request_duration_seconds', 'histogram', 'Time taken.', routes.flatMap(histogramOf)],
    ['pairsmith_mode_requests_total', 'counter', 'Requests that a mode worked on.', uses],
    ['pairsmith_mode_characters_total', 'counter', 'Characters in their texts.', characters],
    ['pairsmith_mode_threads', 'gauge', 'Threads that have the mode loaded.', copies],
    ['pairsmith_queue_requests', 'gauge', 'Requests in hand.', byLane('requests')],
    ['pairsmith_queue_bytes', 'gauge', 'Size of the requests in hand.', byLane('bytes')],
    ['process_resident_memory_bytes', 'gauge', 'Memory in use.', [[{}, process.memoryUsage.rss()]]],
    ['process_cpu_seconds_total', 'counter', 'CPU time used.', [[{}, (user + system) / 1e6]]],
    ['process_start_time_seconds', 'gauge', 'When it started.', [[{}, traffic.started / 1000]]],
  ];
}

/** In Prometheus's text format. */
export function metricsOf(state: ServerState): Reply {
  const body = `${familiesOf(state).flatMap(linesOf).join('\n')}\n`;
  return { status: 200, headers: HEADERS, body };
}
