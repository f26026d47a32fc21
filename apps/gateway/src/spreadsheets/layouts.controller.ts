import { Controller } from '@nestjs/common';
import { type Layout, quote, Refusal, type ReplyOf, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { Store } from '#store';

const notFound = phrases('notFound');

@Controller()
export class LayoutsController {
  constructor(private readonly store: Store) {}

  @Route(routes.listLayouts)
  async list(
    @Call() { plant }: CallTo<typeof routes.listLayouts>,
  ): Promise<ReplyOf<typeof routes.listLayouts>> {
    return { layouts: await this.store.read(plant, ({ sheets }) => sheets.layouts()) };
  }

  @Route(routes.forgetLayout)
  async forget(@Call() { plant, id }: CallTo<typeof routes.forgetLayout>): Promise<Layout> {
    const layout = await this.store.write(plant, ({ sheets }) => sheets.forgetLayout(id));
    if (!layout) throw new Refusal(404, notFound.layout({ id: quote(id) }));
    return layout;
  }
}
