/** Until this share of its time has passed, a budget that also counts work paces itself by work alone. */
const CLOCK_TAKES_OVER = 0.25;
/** The pace assumed until one has been measured. */
const GUESS = { workPerMs: 6_000, weightMs: 100 };

/** An allowance of work and time. A unit of work is about one trial move. */
export class Budget {
  private spent = 0;
  private readonly startedAt = performance.now();

  /** If `byWorkAlone`, the deadline cuts the work short but never paces it, so that runs repeat exactly. */
  constructor(
    readonly work: number,
    readonly deadline: number,
    private readonly byWorkAlone: boolean,
    private readonly parent?: Budget,
  ) {}

  spend(work: number): void {
    this.spent += work;
    this.parent?.spend(work);
  }

  /** From 0 to 1. */
  progress(): number {
    const now = performance.now();
    if (now >= this.deadline || this.spent >= this.work) return 1;
    const byWork = this.spent / this.work;
    const byClock = (now - this.startedAt) / (this.deadline - this.startedAt);
    const clockPaces = !this.byWorkAlone && (byClock > CLOCK_TAKES_OVER || this.work === Infinity);
    return clockPaces ? Math.max(byWork, byClock) : byWork;
  }

  get isSpent(): boolean {
    return this.progress() >= 1;
  }

  /** The work that is left, or that the time left will allow at the pace so far. */
  get workLeft(): number {
    const byClock = this.byWorkAlone ? Infinity : this.workPerMs * (this.deadline - performance.now());
    return Math.max(0, Math.min(this.work - this.spent, byClock));
  }

  private get workPerMs(): number {
    const elapsedMs = performance.now() - this.startedAt;
    return (
      this.parent?.workPerMs ?? (this.spent + GUESS.workPerMs * GUESS.weightMs) / (elapsedMs + GUESS.weightMs)
    );
  }

  /** A share of what is left, of at most `mostWork`. */
  part(share: number, mostWork = Infinity): Budget {
    const now = performance.now();
    const deadline = this.byWorkAlone ? this.deadline : now + Math.max(0, this.deadline - now) * share;
    return new Budget(
      Math.min(mostWork, Math.max(0, this.work - this.spent) * share),
      deadline,
      this.byWorkAlone,
      this,
    );
  }
}
