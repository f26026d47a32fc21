/** JSON by key. */
export interface Shelf {
  read<T>(key: string): T | undefined;
  write(key: string, value: unknown): void;
  remove(key: string): void;
  keysUnder(prefix: string): string[];
  /** False while something is held only in memory, and would not survive a reload. */
  readonly isDurable: boolean;
}

const PREFIX = 'pbc/';

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The browser's storage, with memory for whatever it refuses because it is full or switched off. */
export class BrowserShelf implements Shelf {
  private readonly refused = new Map<string, string>();

  constructor(private readonly open: () => Storage) {}

  get isDurable(): boolean {
    return this.refused.size === 0;
  }

  read<T>(key: string): T | undefined {
    return attempt(() => {
      const json = this.refused.get(key) ?? this.open().getItem(PREFIX + key);
      return json === null ? undefined : (JSON.parse(json) as T);
    });
  }

  write(key: string, value: unknown): void {
    const json = JSON.stringify(value);
    try {
      this.open().setItem(PREFIX + key, json);
      this.refused.delete(key);
    } catch {
      this.refused.set(key, json);
    }
  }

  remove(key: string): void {
    this.refused.delete(key);
    attempt(() => this.open().removeItem(PREFIX + key));
  }

  keysUnder(prefix: string): string[] {
    const stored = (attempt(() => Object.keys(this.open())) ?? [])
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => key.slice(PREFIX.length));
    return [...new Set([...stored, ...this.refused.keys()])].filter((key) => key.startsWith(prefix));
  }
}

export const shelf: Shelf = new BrowserShelf(() => localStorage);

/** Hears what other tabs store under a prefix. */
export function onStoredElsewhere(prefix: string, listener: () => void, signal: AbortSignal): void {
  addEventListener('storage', ({ key }) => key?.startsWith(PREFIX + prefix) && listener(), { signal });
}
