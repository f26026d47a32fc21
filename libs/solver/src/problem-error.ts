const MOST_SHOWN = 10;

/** The problem cannot be planned as given. Each fault names its place, value and cause. */
export class ProblemError extends Error {
  override readonly name = 'ProblemError';
  readonly faults: string[];

  constructor(faults: string | string[]) {
    const all = [faults].flat();
    const more = all.length > MOST_SHOWN ? [`… and ${all.length - MOST_SHOWN} more.`] : [];
    super([...all.slice(0, MOST_SHOWN), ...more].join('\n'));
    this.faults = all;
  }
}
