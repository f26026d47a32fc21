import { randomUUID } from 'node:crypto';
import type { Command } from 'commander';
import { type EventData, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { COMMAND_SOURCE } from '../events/event-ids.js';
import { postEvents } from '../events/post-events.js';
import { examples } from '../help.js';
import { commandText } from '../language.js';
import { periodOrDate, wholeNumber } from '../options.js';
import { ifAny, printable, showLookedUp, sparseTable } from '../print.js';
import { readWording } from '../read-wording.js';
import { heads, sharedHelp } from '../words.js';

const text = commandText('absenceCommands');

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
  await showLookedUp(flags, event, async () => {
    const wording = await readWording(
      client,
      plant,
      [from, to].filter((end) => typeof end === 'number'),
    );
    const [first, last] = [from, to].map((end) =>
      typeof end === 'number' ? wording.name(end) : wording.date(end),
    );
    const values = { person: wording.person(person), state: withdrawn ? 'there' : 'out', first };
    return printable(first === last ? text.outFor(values) : text.outFrom({ ...values, last }));
  });
}

export function absentCommand(): Command {
  return plantCommand('absent')
    .summary(text.summary)
    .description(text.description)
    .argument('<person>')
    .option('--from <period|date>', sharedHelp.openPeriod, periodOrDate)
    .option('--to <period|date>', text.to, periodOrDate)
    .option('--withdraw', text.withdraw)
    .option('--reason <text>', sharedHelp.reason)
    .addHelpText('after', examples('pbc absent w1 --from 2027-03-08 --to 2027-03-12'))
    .action(absent);
}

export function absencesCommand(): Command {
  return plantCommand('absences')
    .summary(text.listSummary)
    .description(text.listDescription)
    .option('--from <period>', sharedHelp.openPeriod, wholeNumber(1))
    .action(async (options: PlantOptions & { from?: number }) => {
      const { client, plant } = await connectToPlant(options);
      const reply = await client.call(routes.listAbsences, { plant, query: { from: options.from } });
      await showLookedUp(options, reply, async () => {
        const { absences } = reply;
        if (absences.length === 0) return text.nobody;
        const wording = await readWording(
          client,
          plant,
          absences.flatMap(({ from, to }) => [from, to]),
        );
        const rows = absences.map(({ person, name, from, to }) => [
          person,
          name,
          wording.cell(from),
          wording.cell(to),
        ]);
        return sparseTable([heads.person, ifAny(heads.name), heads.from, heads.to], rows);
      });
    });
}
