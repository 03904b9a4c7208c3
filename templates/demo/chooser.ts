import { byId, element } from './dom.js';
import { headingFor, languagesOf } from './languages.js';
import type { Page } from './page.js';

function fill(list: HTMLSelectElement, languages: readonly string[], chosen: string): void {
  const options = [...new Set(languages)].map((value) =>
    element('option', { value }, [headingFor(value).name]),
  );
  list.replaceChildren(...options.sort((one, other) => one.text.localeCompare(other.text)));
  list.value = chosen;
}

/** Lists for the pairs, and links for other modes. The choice is kept in the address, after `#`. */
export function offerChoice(modes: readonly string[], page: Page): void {
  const pairs = modes.flatMap((mode) => {
    const [source, target] = languagesOf(mode) ?? [];
    return source === undefined || target === undefined ? [] : [{ mode, source, target }];
  });
  const [from, to] = ['from', 'to'].map((id) => byId<HTMLSelectElement>(id));
  const swap = byId<HTMLButtonElement>('swap');
  const modeFor = (source: string, target: string): string | undefined =>
    pairs.find((pair) => pair.source === source && pair.target === target)?.mode;
  const targetsOf = (source: string): string[] =>
    pairs.filter((pair) => pair.source === source).map(({ target }) => target);
  const anchorOf = (mode: string): string => `#${encodeURIComponent(mode)}`;

  const follow = (): void => {
    const mode =
      modes.find((each) => anchorOf(each) === location.hash) ?? pairs[0]?.mode ?? modes[0];
    const { source = '', target = '' } = pairs.find((pair) => pair.mode === mode) ?? {};
    fill(
      from,
      pairs.map((pair) => pair.source),
      source,
    );
    fill(to, targetsOf(source), target);
    swap.disabled = modeFor(target, source) === undefined;
    page.open(new URL(`./${encodeURIComponent(mode)}/`, location.href).href);
  };
  const choose = (source: string, target: string): void => {
    history.replaceState(
      null,
      '',
      anchorOf(modeFor(source, target) ?? modeFor(source, targetsOf(source)[0]) ?? ''),
    );
    follow();
  };

  for (const list of [from, to])
    list.addEventListener('change', () => choose(from.value, to.value));
  swap.addEventListener('click', () => {
    const { result, editor } = page;
    choose(to.value, from.value);
    if (result) editor.replaceAll(result);
  });
  addEventListener('hashchange', follow);
  byId('languages').hidden = pairs.length === 0;
  const others = modes.filter((mode) => languagesOf(mode) === undefined);
  byId('others').append(...others.map((mode) => element('a', { href: anchorOf(mode) }, [mode])));
  follow();
}
