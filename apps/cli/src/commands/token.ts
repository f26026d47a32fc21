import { Command, Option } from 'commander';
import { ROLES, routes, type TokenRequest } from '#contracts';
import { connect, serverCommand, type ServerOptions } from '../connection.js';
import { stamp } from '../dates.js';
import { commandText } from '../language.js';
import { stageOfCentre } from '../places.js';
import { ifAny, printable, show, sparseTable } from '../print.js';
import { heads } from '../words.js';

const text = commandText('tokenCommand');

function create(): Command {
  return serverCommand('create')
    .description(text.create)
    .addOption(new Option('--role <role>').choices(ROLES).makeOptionMandatory())
    .option('--name <name>', text.name)
    .option('--plant <id>', text.plant)
    .option('--stage <id>', text.stage)
    .option('--centre <id>', text.centre)
    .addHelpText('after', `\n${text.roles}`)
    .action(async (options: ServerOptions & TokenRequest) => {
      const { role, name, plant, centre } = options;
      const client = connect(options);
      const stage =
        options.stage ??
        (role === 'terminal' && plant && centre ? await stageOfCentre(client, plant, centre) : undefined);
      const issued = await client.call(routes.createToken, { body: { role, name, plant, stage, centre } });
      // Only the secret goes to standard output, so that a script can capture it.
      if (!options.json) console.error(text.made({ id: issued.id, name: printable(issued.name) }));
      show(options, issued, () => issued.token);
    });
}

function list(): Command {
  return serverCommand('list')
    .description(text.list)
    .action(async (options: ServerOptions) => {
      const reply = await connect(options).call(routes.listTokens, {});
      const rows = reply.tokens.map((token) => [
        token.id,
        token.name,
        token.role,
        token.plant,
        token.stage,
        token.centre,
        stamp(token.createdAt.slice(0, 10)),
        token.revokedAt && stamp(token.revokedAt.slice(0, 10)),
      ]);
      const head = [
        ...[heads.id, heads.name, heads.role, heads.plant, heads.stage, ifAny(heads.centre)],
        ...[heads.made, heads.revoked],
      ];
      show(options, reply, () => (rows.length > 0 ? sparseTable(head, rows) : text.none));
    });
}

function revoke(): Command {
  return serverCommand('revoke')
    .description(text.revoke)
    .argument('<id>', text.id)
    .action(async (id: string, options: ServerOptions) => {
      const token = await connect(options).call(routes.revokeToken, { id });
      show(options, token, () => text.revoked({ id: token.id, name: printable(token.name) }));
    });
}

export function tokenCommand(): Command {
  return new Command('token')
    .summary(text.summary)
    .description(text.description)
    .addHelpText('after', `\n${text.roles}`)
    .addCommand(create())
    .addCommand(list())
    .addCommand(revoke());
}
