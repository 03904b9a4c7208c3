import type { ServerState } from '../state.js';

/** APy's `/stats`. Its period is that of the last `requests` translations, or of all that are kept. */
export function statsOf({ shelf, threads, traffic }: ServerState, requests: number): object {
  const byPair = (count: (mode: string) => number | undefined): object => {
    const counts = [...shelf.catalogue.pairs].map(([name, { mode }]) => [name, count(mode)]);
    return Object.fromEntries(counts.filter(([, amount]) => amount));
  };
  const period = requests >= 1 ? traffic.recent.slice(-requests) : traffic.recent;
  const totChars = period.reduce((sum, { characters }) => sum + characters, 0);
  const totTimeSpent = period.reduce((sum, { milliseconds }) => sum + milliseconds / 1000, 0);
  return {
    uptime: Math.floor((Date.now() - traffic.started) / 1000),
    useCount: byPair((mode) => traffic.requestsByMode.get(mode)),
    runningPipes: byPair((mode) => threads.copiesOf(mode)),
    holdingPipes: 0,
    periodStats: {
      charsPerSec: totTimeSpent === 0 ? 0 : Number((totChars / totTimeSpent).toFixed(2)),
      totChars,
      totTimeSpent,
      requests: period.length,
      ageFirstRequest: period.length === 0 ? 0 : (Date.now() - period[0].time) / 1000,
    },
  };
}
