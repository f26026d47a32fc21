import { stamp } from '../../dates.js';
import { explain } from '../../explain.js';
import { commandText } from '../../language.js';
import { asJson, printable } from '../../print.js';
import { codeOf } from './folder.js';
import { textNameOf } from './names.js';
import { type Result, summaryOf } from './result.js';
import type { Hindrance } from './watcher.js';

const text = commandText('importWatch');

const timed = (line: string): string =>
  `${stamp(new Date().toISOString().replace(/\.\d+/, ''))} ${printable(line)}`;

export const systemCause = (error: unknown): string =>
  text.cause({ code: codeOf(error), cause: explain(error) });

export function hindranceLine([file, hindrance]: [string, Hindrance]): string {
  return 'error' in hindrance
    ? text[hindrance.kind]({ file, cause: systemCause(hindrance.error) })
    : text[hindrance.kind]({ file });
}

/** Results go to standard output, one to a line, and all else to standard error. */
export class WatchLog {
  private standing = new Set<string>();

  constructor(private readonly isJson = false) {}

  result(result: Result): void {
    const { file, outcome } = result;
    const more = outcome === 'imported' ? '' : ` ${text.see({ result: textNameOf(file) })}`;
    console.log(
      this.isJson ? asJson(result, 0) : timed(`${file}: ${summaryOf(result).split('\n')[0]}${more}`),
    );
  }

  say(line: string): void {
    console.error(timed(line));
  }

  /** What is wrong at present. Each line is said once, however long it stays so. */
  states(lines: readonly string[]): void {
    for (const line of lines) if (!this.standing.has(line)) this.say(line);
    this.standing = new Set(lines);
  }
}
