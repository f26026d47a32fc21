import { Controller } from '@nestjs/common';
import { type OrderDetail, quote, Refusal, type ReplyOf, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { detailOf, isPlaced, type Order, productNameOf, progressOf } from '#production';
import { type PlantReader, Store } from '#store';

const notFound = phrases('notFound');

async function knownOrder(reader: PlantReader, id: string): Promise<Order> {
  const order = (await reader.orders.byIds([id])).at(0);
  if (!order) throw new Refusal(404, notFound.order({ order: quote(id) }));
  return order;
}

@Controller()
export class OrdersController {
  constructor(private readonly store: Store) {}

  @Route(routes.listOrders)
  list(
    @Call() { plant, query }: CallTo<typeof routes.listOrders>,
  ): Promise<ReplyOf<typeof routes.listOrders>> {
    return this.store.read(plant, async ({ orders, context }) => {
      const found = await orders.search(query, context.plant.products);
      const named = found.orders.map((order) => ({
        ...order,
        productName: productNameOf(context.plant, order.product) ?? undefined,
      }));
      return { ...found, orders: named };
    });
  }

  @Route(routes.getOrder)
  get(@Call() { plant, order: id }: CallTo<typeof routes.getOrder>): Promise<OrderDetail> {
    return this.store.read(plant, async (reader) => {
      const order = await knownOrder(reader, id);
      if (!isPlaced(order)) throw new Refusal(404, notFound.unplacedOrder({ order: quote(id) }));
      // Later edits of products and calendar do not rewrite an order that is closed.
      const closed = await reader.orders.closingSummary(id);
      return { ...detailOf(reader.context, progressOf(reader.context, order)), ...closed };
    });
  }

  @Route(routes.listOrderEvents)
  events(
    @Call() { plant, order, query }: CallTo<typeof routes.listOrderEvents>,
  ): Promise<ReplyOf<typeof routes.listOrderEvents>> {
    return this.store.read(plant, async (reader) =>
      reader.events.ofOrder((await knownOrder(reader, order)).id, query),
    );
  }

  @Route(routes.listParked)
  parked(
    @Call() { plant, query }: CallTo<typeof routes.listParked>,
  ): Promise<ReplyOf<typeof routes.listParked>> {
    return this.store.read(plant, ({ events }) => events.parked(query));
  }
}
