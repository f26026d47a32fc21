import type { Command } from 'commander';
import { type PlantInput, routes } from '#contracts';
import { connect, plantCommand, type PlantOptions } from '../connection.js';
import { commandText } from '../language.js';
import { printable, show } from '../print.js';
import { readDocument } from '../read-document.js';
import { Wording } from '../wording.js';
import { notes } from '../words.js';

const text = commandText('applyCommand');

async function apply(file: string, options: PlantOptions): Promise<void> {
  const document = await readDocument(file);
  if (typeof document !== 'object' || document === null || Array.isArray(document)) {
    throw new Error(text.notPlant({ file }));
  }
  const plant = options.plant ?? (document as { id?: unknown }).id;
  if (typeof plant !== 'string') throw new Error(text.noId({ file }));
  const summary = await connect(options).call(routes.putPlant, { plant, body: document as PlantInput });
  show(options, summary, () => {
    const wording = new Wording(summary);
    const stages = summary.stages.map(({ id }) => wording.place(id)).join(' → ');
    const open = summary.period === 0 ? notes.noPeriod : text.open({ period: wording.title(summary.period) });
    return printable(`${text.applied({ plant, stages })} ${open}`);
  });
}

export function applyCommand(): Command {
  return plantCommand('apply')
    .summary(text.summary)
    .description(text.description)
    .argument('<file>', text.file)
    .action(apply);
}
