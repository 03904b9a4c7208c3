/** `n:cat:gato<m>` is `^cat<n>/gato<n><m>$`. Spaces stay. */
export function words(text: string) {
  return text.replace(
    /(\w+):([^\s:<]+)((?:<\w+>)*):([^\s<]+)((?:<\w+>)*)/g,
    '^$2<$1>$3/$4<$1>$5$$',
  );
}

/** A stream without its unit marks. */
export function plain(stream: string) {
  return stream.replace(/[$^]/g, '');
}
