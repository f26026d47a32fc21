import { type Phrase, phrases } from '#language';
import { commandText } from '../language.js';
import { parseDocumentText, readText } from '../read-document.js';

const text = commandText('sendCommand');

/** An event, or a line that could not be read, with its place in the file as a person would name it. */
export type FileEvent = { place: string; event: unknown; fault?: Phrase };

function parseLine(line: string, index: number): FileEvent {
  const place = text.line({ number: index + 1 });
  try {
    return { place, event: JSON.parse(line) };
  } catch (error) {
    return {
      place,
      event: undefined,
      fault: phrases('sentEvent').notJson({ cause: (error as Error).message }),
    };
  }
}

/** One event a line, if most lines are that. A list written an event a line starts with a bracket. */
function parseLines(content: string): FileEvent[] | undefined {
  if (!/^\s*[{/#]/.test(content)) return undefined;
  const lines = content.split('\n').flatMap((line, index) => (line.trim() ? [{ line, index }] : []));
  const isObject = ({ line }: { line: string }): boolean => /^\s*\{.*\},?\s*$/.test(line);
  if (lines.length < 2 || lines.filter(isObject).length * 2 < lines.length) return undefined;
  return lines.map(({ line, index }) => parseLine(line.replace(/,\s*$/, ''), index));
}

/** Reads one event, a list of them in JSON or YAML, or one JSON event a line. */
export async function readEvents(file: string): Promise<FileEvent[]> {
  const content = await readText(file);
  const events =
    parseLines(content) ??
    [(await parseDocumentText(file, content)) ?? []]
      .flat()
      .map((event: unknown, index) => ({ place: text.event({ number: index + 1 }), event }));
  if (events.length === 0) throw new Error(text.noEvent({ file }));
  return events;
}
