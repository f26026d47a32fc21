import { Controller } from '@nestjs/common';
import { type Access, type IssuedToken, quote, Refusal, type ReplyOf, routes, type Token } from '#contracts';
import { Call, type CallTo, refusalFor, Route } from '#hosting';
import { phrases } from '#language';
import { centreFaults, placeNamed, type Plant, unknownStageFaults } from '#production';
import { Store } from '#store';

const text = phrases('access');
const notFound = phrases('notFound');

/** A planner pairs the terminals of the plants that it covers. */
function mayManage(access: Access, { role, plant }: { role: string; plant?: string | null }): boolean {
  return access.role === 'admin' || (role === 'terminal' && (access.plant ?? plant) === plant);
}

/** A token keeps the centre's id, since an alias may pass to another. */
function centreToBind(plant: Plant, stage: string, name: string | undefined): string | undefined {
  const faults = unknownStageFaults(plant, 'stage', [stage]);
  if (faults.length === 0 && name !== undefined) faults.push(...centreFaults(plant, 'centre', name, stage));
  if (faults.length > 0) throw refusalFor(422, faults);
  return name === undefined ? undefined : placeNamed(plant, name)?.centre;
}

@Controller()
export class TokensController {
  constructor(private readonly store: Store) {}

  @Route(routes.getAccess)
  me(@Call() { access }: CallTo<typeof routes.getAccess>): Access {
    return access;
  }

  @Route(routes.createToken)
  async create(@Call() { access, body }: CallTo<typeof routes.createToken>): Promise<IssuedToken> {
    if (!mayManage(access, body)) throw new Refusal(403, text.onlyTerminalTokens);
    const { plant, stage, centre: name } = body;
    if (plant === undefined || stage === undefined) return this.store.tokens.issue(body, access.name);
    const centre = await this.store.read(plant, ({ context }) => centreToBind(context.plant, stage, name));
    return this.store.tokens.issue({ ...body, centre }, access.name);
  }

  @Route(routes.listTokens)
  async list(
    @Call() { access }: CallTo<typeof routes.listTokens>,
  ): Promise<ReplyOf<typeof routes.listTokens>> {
    return { tokens: (await this.store.tokens.list()).filter((token) => mayManage(access, token)) };
  }

  @Route(routes.revokeToken)
  async revoke(@Call() { access, id }: CallTo<typeof routes.revokeToken>): Promise<Token> {
    const token = (await this.store.tokens.list()).find((each) => each.id === id);
    if (!token) throw new Refusal(404, notFound.token({ id: quote(id) }));
    if (!mayManage(access, token)) throw new Refusal(403, text.onlyTerminalTokens);
    return this.store.tokens.revoke(id, access.name);
  }
}
