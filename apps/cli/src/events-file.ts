import { createHash } from 'node:crypto';
import { parseDocumentText, readText } from './read-document.js';

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** A line that is not JSON is sent as text: it becomes a dead letter, and its neighbours go in. */
function parseEvents(file: string, text: string): unknown[] {
  const lines = text.split(/\r\n|\r|\n/).filter((line) => line.trim() !== '');
  const isEventLine = (line: string): boolean => line.trimStart().startsWith('{') && isJson(line);
  const isLines =
    lines.length > 1 &&
    lines[0].trimStart().startsWith('{') &&
    lines.filter(isEventLine).length * 2 >= lines.length &&
    !isJson(text);
  if (isLines) return lines.map((line): unknown => (isJson(line) ? JSON.parse(line) : line));
  const document = parseDocumentText(file, text);
  return Array.isArray(document) ? document : [document];
}

/**
 * Fills in what people need not type. An order event is identified by what it says, so a file can be sent
 * twice. A report is not: two true reports can say the same, so each needs its own id.
 */
function completed(event: unknown): unknown {
  if (typeof event !== 'object' || event === null || Array.isArray(event)) return event;
  const { type, data } = event as { type?: unknown; data?: unknown };
  const isOrderEvent = typeof type === 'string' && type.startsWith('pbc.order.');
  const id = isOrderEvent
    ? createHash('sha256')
        .update(JSON.stringify([type, data]))
        .digest('hex')
        .slice(0, 24)
    : undefined;
  return { specversion: '1.0', source: 'pbc', id, ...event };
}

/** Reads one event, a list of them in JSON or YAML, or one JSON event a line. */
export async function readEvents(file: string): Promise<unknown[]> {
  const events = parseEvents(file, await readText(file));
  if (events.length === 0) throw new Error(`${file} holds no event.`);
  return events.map(completed);
}
