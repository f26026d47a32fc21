import { IntlMessageFormat } from 'intl-messageformat';
import type { BrowserContext } from 'playwright-core';
import english from '../../libs/language/src/catalogues/en.js';

type Entry = string | { [key: string]: Entry };
type Element = ReturnType<IntlMessageFormat['getAst']>[number];

const TEXT = 0;

/** Without the names of arguments and the keys of a `select`, which are English in every catalogue. */
const literalsOf = (elements: Element[]): string[] =>
  elements.flatMap((element) => {
    if (element.type === TEXT) return element.value;
    return 'options' in element
      ? Object.values(element.options).flatMap(({ value }) => literalsOf(value))
      : [];
  });

const textsOf = (entry: Entry): string[] =>
  typeof entry === 'string'
    ? literalsOf(new IntlMessageFormat(entry, 'en', undefined, { ignoreTag: true }).getAst())
    : Object.values(entry).flatMap(textsOf);

const keysOf = (entry: Entry): string[] =>
  typeof entry === 'string' ? [] : Object.entries(entry).flatMap(([key, inner]) => [key, ...keysOf(inner)]);

/** `earliestStart` and `awaiting-material` are two words each. */
const wordsOf = (text: string): string[] =>
  text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/\p{L}{2,}/gu) ?? [];

/** The catalogue's keys stand for the fields and values that a screen might show raw. */
const ENGLISH = new Set([...textsOf(english), ...keysOf(english), 'undefined null object'].flatMap(wordsOf));

/** The same in every language: the product's name, its commands, time zones, and addresses. */
const NAMES = /PBC Planner|pbc serve( --host \S+)?|^[A-Z][a-z]+(\/[\w -]+)+$|^UTC$|https?:\/\/\S+|\butf-\w+/g;

/** Runs in each page, from before its first script. */
function tellAllThatIsShown() {
  const ATTRIBUTES = ['aria-label', 'aria-description', 'title', 'placeholder', 'alt', 'label'];
  const told = new Set();
  const tell = (text) => {
    if (!text?.trim() || told.has(text)) return;
    told.add(text);
    void window.onShown(text);
  };
  const read = (node) => {
    // The language switch names each language in that language.
    const element = node instanceof Element ? node : node.parentElement;
    if (element?.closest('script, style, noscript, option[lang]')) return;
    if (node instanceof Text) tell(node.data);
    if (node instanceof Element) for (const name of ATTRIBUTES) tell(node.getAttribute(name));
    node.childNodes.forEach(read);
  };
  new MutationObserver((changes) => {
    for (const { type, target, addedNodes, oldValue, attributeName } of changes) {
      tell(oldValue);
      if (type === 'attributes') tell(target.getAttribute(attributeName));
      else (type === 'childList' ? addedNodes : [target]).forEach(read);
    }
  }).observe(document, {
    subtree: true,
    childList: true,
    characterDataOldValue: true,
    attributeOldValue: true,
    attributeFilter: ATTRIBUTES,
  });
  // A field's own handler runs after this one, and may still change the message.
  addEventListener('invalid', ({ target }) => setTimeout(() => tell(target.validationMessage)), true);
}

/**
 * Collects every text that the watched profiles ever show, if only for a moment, and finds the English in them.
 * Only a language's screens vouch for a word: its server's messages also quote fields and options as programs write them.
 */
export class EnglishWatch {
  readonly shown = new Set<string>();
  private readonly allowed: Set<string>;
  private readonly profiles: BrowserContext[] = [];

  /** @param own what else is not English here, such as the test's own data */
  constructor(
    catalogue: { screens: Entry },
    private readonly own: RegExp,
  ) {
    this.allowed = new Set(textsOf(catalogue.screens).flatMap(wordsOf));
  }

  async watch(profile: BrowserContext) {
    await profile.exposeFunction('onShown', (text: string) => void this.shown.add(text));
    await profile.addInitScript(tellAllThatIsShown);
    this.profiles.push(profile);
  }

  /** Each text with English in it, after those words. */
  async found(): Promise<string[]> {
    // Calls arrive in sequence, so this one is answered after all that a page has told.
    for (const page of this.profiles.flatMap((profile) => profile.pages()))
      await page.evaluate('new Promise((resolve) => setTimeout(resolve)).then(() => onShown(""))');
    return [...this.shown].flatMap((text) => {
      const words = wordsOf(text.replace(NAMES, ' ').replace(this.own, ' '));
      const foreign = new Set(words.filter((word) => ENGLISH.has(word) && !this.allowed.has(word)));
      return foreign.size > 0 ? `${[...foreign].join(', ')}: ${text}` : [];
    });
  }
}
