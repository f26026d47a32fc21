import { joined, phrases, say, type Text, WordedError } from '#language';

const text = phrases('solverProblem');

const MOST_SHOWN = 10;

/** The problem cannot be planned as given. Each fault names its place, value and cause. */
export class ProblemError extends WordedError {
  override readonly name = 'ProblemError';
  /** In English. */
  readonly faults: string[];
  /** The same faults, for any language. */
  readonly faultPhrases: Text[];

  constructor(faults: Text | Text[]) {
    const all = [faults].flat();
    const more = all.length > MOST_SHOWN && text.more({ count: all.length - MOST_SHOWN });
    super(joined([...all.slice(0, MOST_SHOWN), more], '\n'));
    this.faults = all.map((fault) => say(fault));
    this.faultPhrases = all;
  }
}
