import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import { type EventData, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { COMMAND_SOURCE } from '../events/event-ids.js';
import { postEvents } from '../events/post-events.js';
import { periodOrDate, wholeNumber } from '../options.js';
import { printable, show, sparseTable } from '../print.js';

type AbsentFlags = PlantOptions & Partial<EventData<'pbc.person.absent'>> & { withdraw?: boolean };

async function absent(person: string, flags: AbsentFlags): Promise<void> {
  const { client, plant } = await connectToPlant(flags);
  const from = flags.from ?? Math.max(1, (await client.call(routes.getStatus, { plant })).period);
  const { to = from, withdraw: withdrawn, reason } = flags;
  const data = { person, from, to, withdrawn, reason };
  const event = {
    specversion: '1.0',
    source: COMMAND_SOURCE,
    id: randomUUID(),
    type: 'pbc.person.absent',
    data,
  };
  const refusal = (await postEvents(client, plant, [event])).rejected.at(0);
  if (refusal) throw new Error(printable(`${person}: ${refusal.reason}`));
  const [first, last] = [from, to].map((end) => (typeof end === 'number' ? `period ${end}` : end));
  const when = first === last ? `for ${first}` : `from ${first} to ${last}`;
  show(flags, event, () => printable(`${person} is ${withdrawn ? 'there' : 'out'} ${when}.`));
}

export function absentCommand(): Command {
  return plantCommand('absent')
    .summary('take one of the polyvalent people out')
    .description(
      'Takes a person out of the plan for some periods, and off the release if one of them is open.',
    )
    .argument('<person>')
    .option('--from <period|date>', 'default: the open period', periodOrDate)
    .option('--to <period|date>', 'the last period; default: the first', periodOrDate)
    .option('--withdraw', 'they are there after all')
    .option('--reason <text>', 'kept in the log')
    .addHelpText('after', '\nExample:\n  pbc absent w1 --from 2027-03-08 --to 2027-03-12')
    .action(absent);
}

export function absencesCommand(): Command {
  return plantCommand('absences')
    .summary('list who is out')
    .description('Lists the periods for which polyvalent people are out, the earliest first.')
    .option('--from <period>', 'default: the open period', wholeNumber(1))
    .action(async (options: PlantOptions & { from?: number }) => {
      const { client, plant } = await connectToPlant(options);
      const reply = await client.call(routes.listAbsences, { plant, query: { from: options.from } });
      const rows = reply.absences.map(({ person, name, from, to }) => [person, name, from, to]);
      show(options, reply, () =>
        rows.length > 0 ? sparseTable(['person', 'name?', 'from', 'to'], rows) : 'Nobody is out.',
      );
    });
}
