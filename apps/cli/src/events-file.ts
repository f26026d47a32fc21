import { createHash } from 'node:crypto';
import { parseDocumentText, readText } from './read-document.js';

/** An event, or a line that could not be read, with its place in the file as a person would name it. */
export type FileEvent = { place: string; event: unknown; fault?: string };

function parseLine(line: string, index: number): FileEvent {
  const place = `line ${index + 1}`;
  try {
    return { place, event: JSON.parse(line) };
  } catch (error) {
    return { place, event: undefined, fault: `it is not valid JSON: ${(error as Error).message}` };
  }
}

/** One event a line, if most lines are that. A list written an event a line starts with a bracket. */
function parseLines(text: string): FileEvent[] | undefined {
  if (!/^\s*[{/#]/.test(text)) return undefined;
  const lines = text.split('\n').flatMap((line, index) => (line.trim() ? [{ line, index }] : []));
  const isObject = ({ line }: { line: string }): boolean => /^\s*\{.*\},?\s*$/.test(line);
  if (lines.length < 2 || lines.filter(isObject).length * 2 < lines.length) return undefined;
  return lines.map(({ line, index }) => parseLine(line.replace(/,\s*$/, ''), index));
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Fills in what people need not type. An order event is identified by what it says, so a file can be sent
 * twice. A report is not: two true reports can say the same, so each needs its own id.
 */
function completed(event: unknown): unknown {
  if (typeof event !== 'object' || event === null || Array.isArray(event)) return event;
  const { type, data } = event as { type?: unknown; data?: unknown };
  const isOrderEvent = typeof type === 'string' && type.startsWith('pbc.order.');
  const content = isOrderEvent ? JSON.stringify([type, data], withSortedKeys) : undefined;
  const id = content && createHash('sha256').update(content).digest('hex').slice(0, 24);
  return { specversion: '1.0', source: 'pbc', id, ...event };
}

/** Reads one event, a list of them in JSON or YAML, or one JSON event a line. */
export async function readEvents(file: string): Promise<FileEvent[]> {
  const text = await readText(file);
  const events =
    parseLines(text) ??
    [parseDocumentText(file, text) ?? []]
      .flat()
      .map((event: unknown, index) => ({ place: `event ${index + 1}`, event }));
  if (events.length === 0) throw new Error(`${file} holds no event.`);
  return events.map((each) => ({ ...each, event: completed(each.event) }));
}
