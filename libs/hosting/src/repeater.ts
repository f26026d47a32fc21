/** Runs a task now, at an interval and on demand, never twice at once. A poke during a run brings one more. */
export class Repeater {
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private isPoked = false;
  private isStopped = false;

  constructor(
    private readonly intervalMs: number,
    private readonly task: () => Promise<unknown>,
    private readonly onError: (error: unknown) => void,
  ) {}

  poke(): void {
    if (this.isStopped) return;
    this.isPoked = true;
    this.running ??= this.run();
  }

  /** Resolves once no run is under way. */
  async idle(): Promise<void> {
    await this.running;
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    await this.running;
  }

  private async run(): Promise<void> {
    clearTimeout(this.timer);
    while (this.isPoked && !this.isStopped) {
      this.isPoked = false;
      await this.task().catch(this.onError);
    }
    this.running = undefined;
    if (!this.isStopped) this.timer = setTimeout(() => this.poke(), this.intervalMs);
  }
}
