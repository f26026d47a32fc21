import { Tokenizer } from 'htmlparser2';
import type { Attributes } from '../xml/read-xml.js';

export interface TagListener {
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(name: string): void;
}

/** What a table's cells are read from. Keeping no others bounds a tag's memory. */
const KEPT = /^(class|style|colspan|rowspan|hidden|sdval|sdnum|x:(num|str|err|bool))$/;

/**
 * Tells of tags as they are written, with names in lower case. The library's parser is not used: its stack of open
 * elements grows with each `<font>` that a report leaves open, and every later tag pays for that.
 */
export function readTags(html: string, listener: TagListener): void {
  let [tag, name, value] = ['', '', ''];
  let attributes: Attributes = {};
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  const open = (): void => listener.open(tag, attributes);
  const ignore = (): void => undefined;
  const tokenizer = new Tokenizer(
    { recognizeSelfClosing: true },
    {
      onopentagname(start, end) {
        tag = nameAt(start, end);
        attributes = {};
      },
      onattribname(start, end) {
        name = nameAt(start, end);
        value = '';
      },
      onattribdata: (start, end) => (value += html.slice(start, end)),
      onattribentity: (code) => (value += String.fromCodePoint(code)),
      onattribend() {
        if (KEPT.test(name)) attributes[name] ??= value;
      },
      onopentagend: open,
      onselfclosingtag: open,
      onclosetag: (start, end) => listener.close(nameAt(start, end)),
      ontext: (start, end) => listener.text(html.slice(start, end)),
      ontextentity: (code) => listener.text(String.fromCodePoint(code)),
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}
