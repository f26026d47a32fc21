import type { Command } from 'commander';
import { IGNORE, type Layout, routes, valuesOption } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { stamp } from '../dates.js';
import { commandText } from '../language.js';
import { printable, show } from '../print.js';
import { flagWith } from './read-flags.js';

const text = commandText('layoutsCommand');

function describe({ id, kind, headers, columns, values, answers, usedAt }: Layout): string {
  const lines = [
    text.headers({ headers: headers.filter(Boolean).join(' | ') }),
    ...columns.map(({ header, field }) => text.column({ header, field: field ?? IGNORE })),
    ...values.map((value) => flagWith('values', valuesOption([value]))),
    ...Object.entries(answers).map(([option, value]) => flagWith(option, value)),
  ];
  return [text.layout({ id, kind, date: stamp(usedAt.slice(0, 10)) }), ...lines].map(printable).join('\n  ');
}

async function runLayouts(flags: PlantOptions & { forget?: string }): Promise<void> {
  const { client, plant } = await connectToPlant(flags);
  if (flags.forget !== undefined) {
    const layout = await client.call(routes.forgetLayout, { plant, id: flags.forget });
    return show(flags, layout, () => `${describe(layout)}\n${text.forgotten}`);
  }
  const reply = await client.call(routes.listLayouts, { plant });
  show(flags, reply, () => reply.layouts.map(describe).join('\n\n') || text.none);
}

export const layoutsCommand = (): Command =>
  plantCommand('layouts')
    .summary(text.summary)
    .description(text.description)
    .option('--forget <id>', text.forget)
    .action(runLayouts);
