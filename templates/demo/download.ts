export interface DownloadOptions {
  readonly cache: RequestCache;
  /** How many milliseconds may pass with nothing arriving. */
  readonly patience: number;
  readonly onBytes?: (count: number) => void;
}

export async function download(address: string, options: DownloadOptions): Promise<Blob> {
  const stalled = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartClock = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => stalled.abort(), options.patience);
  };
  try {
    restartClock();
    const { ok, status, body } = await fetch(address, { ...options, signal: stalled.signal });
    if (!ok || body === null) throw new Error(`The site answered ${status}.`);
    const reader = body.getReader();
    const pieces: BlobPart[] = [];
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      restartClock();
      pieces.push(piece.value);
      options.onBytes?.(piece.value.length);
    }
    return new Blob(pieces);
  } finally {
    clearTimeout(timer);
  }
}
