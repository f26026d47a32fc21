import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stopSignal } from '#hosting';
import { explain } from '../../explain.js';
import { commandText } from '../../language.js';
import type { ImportFlags, Target } from '../import-flags.js';
import { codeOf } from './folder.js';
import { hindranceLine, systemCause, WatchLog } from './log.js';
import { writeResult } from './result.js';
import { mayPass, Sender } from './sender.js';
import { DEFAULT_SETTLE_SECONDS, pollMsFor, retryMsAfter } from './settling.js';
import { Watcher } from './watcher.js';

const text = commandText('importWatch');

/** For the file in hand after a stop. If it takes longer, it is left without a result, and taken at the next start. */
const GRACE_MS = 20_000;

class WatchRun {
  private readonly stop = new AbortController();
  private readonly giveUp = new AbortController();
  private readonly settleMs: number;
  private readonly log: WatchLog;
  private readonly sender: Sender;
  private readonly watcher: Watcher;
  private hasFaults = false;

  constructor(
    private readonly target: Target,
    private readonly flags: ImportFlags,
  ) {
    this.settleMs = (flags.settle ?? DEFAULT_SETTLE_SECONDS) * 1000;
    this.log = new WatchLog(flags.json);
    this.sender = new Sender(target.kind, flags, this.giveUp.signal);
    this.watcher = new Watcher({
      folder: target.path,
      settleMs: this.settleMs,
      patterns: flags.match,
      retry: flags.retry,
      isRestated: target.kind !== 'reports',
      signal: this.stop.signal,
      now: () => performance.now(),
      send: (name, content) => this.sender.send(name, content),
      keep: async (result) => {
        await writeResult(target.path, result, flags);
        this.hasFaults ||= result.outcome !== 'imported';
        this.log.result(result);
      },
    });
  }

  async run(): Promise<void> {
    stopSignal().addEventListener('abort', () => {
      this.stop.abort();
      setTimeout(() => this.giveUp.abort(), GRACE_MS).unref();
    });
    try {
      await this.watcher.checkWritable();
      await (this.flags.once ? this.takeWhatIsThere() : this.watchUntilStopped());
    } catch (error) {
      throw codeOf(error) ? new Error(this.folderFault(error), { cause: error }) : error;
    }
  }

  private async takeWhatIsThere(): Promise<void> {
    const { watcher } = this;
    await this.sender.check();
    await watcher.look();
    const found = [...watcher.waiting.values()];
    const isAnyUnchanged = (): boolean =>
      found.some((sighting) => watcher.waiting.get(sighting.name) === sighting);
    while (isAnyUnchanged() && (await this.pause(pollMsFor(this.settleMs)))) await this.round();
    this.log.states(this.hindranceLines());
    for (const file of watcher.waiting.keys())
      if (!watcher.hindrances.has(file)) this.log.say(text.left({ file }));
    if (this.hasFaults || [...watcher.hindrances.values()].some((each) => 'error' in each))
      process.exitCode = 1;
  }

  private async watchUntilStopped(): Promise<void> {
    const { kind, path: folder } = this.target;
    let [plant, failures] = ['', 0];
    do {
      try {
        if (!plant) {
          plant = await this.sender.check();
          this.log.say(text.watching({ folder, kind, plant }));
        }
        await this.round();
        if (failures > 0) this.log.say(text.goesOn);
        failures = 0;
      } catch (error) {
        if (!codeOf(error) && !mayPass(error)) throw error;
        const cause = codeOf(error) ? this.folderFault(error) : explain(error);
        if (!this.stop.signal.aborted)
          this.log.states([...this.hindranceLines(), text.triesAgain({ cause })]);
        failures++;
      }
    } while (await this.pause(failures > 0 ? retryMsAfter(failures) : pollMsFor(this.settleMs)));
    this.log.say(text.stopped);
  }

  private async round(): Promise<void> {
    await this.watcher.look();
    const hadTurn = await this.watcher.takeSettled();
    this.log.states([...this.hindranceLines(), ...(hadTurn ? [] : [text.otherWatcher])]);
  }

  private hindranceLines(): string[] {
    return [...this.watcher.hindrances].map(hindranceLine);
  }

  private folderFault(error: unknown): string {
    return text.folderFault({ folder: this.target.path, cause: systemCause(error) });
  }

  /** False once it is told to stop. */
  private pause(ms: number): Promise<boolean> {
    return sleep(ms, true, { signal: this.stop.signal }).catch(() => false);
  }
}

export function runWatch({ kind, path }: Target, flags: ImportFlags): Promise<void> {
  // An unset variable in a script must not make it import the current folder.
  if (path === '') throw new Error(text.noFolder);
  return new WatchRun({ kind, path: resolve(path) }, flags).run();
}
