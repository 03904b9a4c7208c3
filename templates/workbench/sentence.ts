import { LONGEST_TEXT, type Translation, type Word } from '../../runtime/workbench/protocol.js';
import { byId, element, type Content } from '../demo/dom.js';
import { call, Refresher } from './api.js';
import { button, Region } from './view.js';
import { drawWay } from './way.js';

const TEXT_KEY = 'pairsmith-text';
const FAILED_WORD = /([*@#][\p{L}\p{M}\p{N}]+)/u;
const STEPS: Readonly<Record<string, number | undefined>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  Home: -Infinity,
  End: Infinity,
};

/** The text, its translation, its words, and the way of the chosen one. */
export class Sentence {
  private readonly text = byId<HTMLTextAreaElement>('text');
  private readonly mode = byId<HTMLSelectElement>('mode');
  private readonly translation = new Region('translation');
  private readonly words = new Region('words');
  private readonly way = new Region('way');
  private readonly refresher = new Refresher(
    () => this.translate(),
    (message) => this.translation.show(message, () => [message]),
  );
  private chosen: number | undefined;

  constructor(private readonly onUnknown: (surface: string) => void) {
    this.text.maxLength = LONGEST_TEXT;
    this.text.value = sessionStorage.getItem(TEXT_KEY) ?? '';
    this.text.oninput = this.mode.onchange = () => this.refresh();
    this.words.element.onkeydown = (event) => this.moveFocus(event);
  }

  refresh(): void {
    sessionStorage.setItem(TEXT_KEY, this.text.value);
    if (this.mode.value !== '') this.refresher.request();
  }

  enter(mode: string, text: string): void {
    this.mode.value = mode;
    this.text.value = text;
    this.text.focus();
    this.refresh();
  }

  private async translate(): Promise<void> {
    const [mode, word] = [this.mode.value, this.chosen];
    const request = { mode, text: this.text.value, word };
    const { text, words, way } = await call<Translation>('translate', request);
    this.translation.show(text, () => this.drawTranslation(text));
    this.words.show(words, () => words.map((each, index) => this.drawWord(each, index)));
    this.markChosen();
    this.way.show([mode, way], () => [drawWay(mode, way)]);
    const surface = word === undefined ? undefined : words.at(word)?.surface;
    byId('way-title').textContent = surface ? `The way of “${surface}”` : "A word's way";
  }

  /** `*` marks a word that the analyser lacks, `@` the bilingual dictionary, and `#` the generator. */
  private drawTranslation(text: string): Content[] {
    return text.split(FAILED_WORD).map((piece, index) => {
      if (index % 2 === 0) return piece;
      if (piece.startsWith('#')) return element('mark', {}, [piece]);
      return button(piece, 'link unknown', () => this.add(piece.slice(1)));
    });
  }

  /** A capital that only opens a sentence is no part of the word. */
  private add(surface: string): void {
    const before = this.text.value.split(surface).slice(0, -1);
    const opensSentence = before.every((text) => /(^|[.!?…\n])[^\p{L}\p{N}]*$/u.test(text));
    const isPlainCapital = opensSentence && /^\p{Lu}\P{Lu}*$/u.test(surface);
    this.onUnknown(isPlainCapital ? surface.toLowerCase() : surface);
  }

  private drawWord({ surface, known }: Word, index: number): HTMLElement {
    const drawn = button(surface, known ? '' : 'unknown', () => {
      this.chosen = index;
      this.refresh();
      if (!known) this.add(surface);
    });
    if (!known) drawn.ariaLabel = `Add the unknown word ${surface}`;
    return drawn;
  }

  /** The words are one stop for Tab, and the arrows move among them. */
  private markChosen(): void {
    const controls = this.words.controls();
    const stop = controls[this.chosen ?? 0] ?? controls[0];
    controls.forEach((control, index) => {
      control.ariaPressed = String(index === this.chosen);
      control.tabIndex = control === stop ? 0 : -1;
    });
  }

  private moveFocus(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    const controls = this.words.controls();
    const from = controls.findIndex((control) => control === event.target);
    this.chosen = Math.max(0, Math.min(from + step, controls.length - 1));
    this.markChosen();
    controls[this.chosen].focus();
    this.refresh();
  }
}
