const KEPT_PLANTS = 16;

/** Keeps something for each of the plants that were last asked about. */
export class Recent<T> {
  private readonly kept = new Map<string, T>();

  get(plant: string): T | undefined {
    return this.kept.get(plant);
  }

  set(plant: string, value: T): void {
    this.kept.delete(plant);
    this.kept.set(plant, value);
    const [oldest] = this.kept.keys();
    if (this.kept.size > KEPT_PLANTS) this.kept.delete(oldest);
  }
}
