import { Command, Option } from 'commander';
import { ROLES, routes, type TokenRequest } from '#contracts';
import { connect, serverCommand, type ServerOptions } from '../connection.js';
import { stageOfCentre } from '../places.js';
import { printable, show, sparseTable } from '../print.js';

const ROLE_HELP = `
Roles:
  admin     everything
  planner   read, edit plants, send events, roll, and pair terminals
  ingest    send events
  viewer    read
  terminal  read one stage's or centre's release and report its work; needs --plant, and --stage or --centre`;

function create(): Command {
  return serverCommand('create')
    .description('Makes a token and prints it, this once.')
    .addOption(new Option('--role <role>').choices(ROLES).makeOptionMandatory())
    .option('--name <name>', 'who or what it is for')
    .option('--plant <id>', 'bind it to one plant')
    .option('--stage <id>', "a terminal's stage")
    .option('--centre <id>', "a terminal's centre; default: all those of its stage")
    .addHelpText('after', ROLE_HELP)
    .action(async (options: ServerOptions & TokenRequest) => {
      const { role, name, plant, centre } = options;
      const client = connect(options);
      const stage =
        options.stage ??
        (role === 'terminal' && plant && centre ? await stageOfCentre(client, plant, centre) : undefined);
      const issued = await client.call(routes.createToken, { body: { role, name, plant, stage, centre } });
      // Only the secret goes to standard output, so that a script can capture it.
      if (!options.json)
        console.error(`Made token ${issued.id} (${printable(issued.name)}). It is not shown again:`);
      show(options, issued, () => issued.token);
    });
}

function list(): Command {
  return serverCommand('list')
    .description('Lists tokens, without their secrets.')
    .action(async (options: ServerOptions) => {
      const reply = await connect(options).call(routes.listTokens, {});
      const rows = reply.tokens.map((token) => [
        token.id,
        token.name,
        token.role,
        token.plant,
        token.stage,
        token.centre,
        token.createdAt.slice(0, 10),
        token.revokedAt?.slice(0, 10),
      ]);
      show(options, reply, () =>
        rows.length > 0
          ? sparseTable(['id', 'name', 'role', 'plant', 'stage', 'centre?', 'made', 'revoked'], rows)
          : 'No tokens.',
      );
    });
}

function revoke(): Command {
  return serverCommand('revoke')
    .description('Revokes a token at once, and closes its open streams.')
    .argument('<id>', 'from pbc token list')
    .action(async (id: string, options: ServerOptions) => {
      const token = await connect(options).call(routes.revokeToken, { id });
      show(options, token, () => `Revoked ${token.id} (${printable(token.name)}).`);
    });
}

export function tokenCommand(): Command {
  return new Command('token')
    .summary('make, list and revoke tokens')
    .description('Manages the tokens that the API needs. Only their hashes are stored.')
    .addHelpText('after', ROLE_HELP)
    .addCommand(create())
    .addCommand(list())
    .addCommand(revoke());
}
