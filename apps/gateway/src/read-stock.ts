import type { StockReport } from '#contracts';
import { progressOf, stockReportOf } from '#production';
import type { PlantReader } from '#store';

export async function readStock(reader: PlantReader): Promise<StockReport> {
  const { context } = reader;
  const stock = await reader.stock();
  const onFloor = stock.length > 0 ? await reader.orders.onFloor() : [];
  return stockReportOf(
    { ...context, stock },
    onFloor.map((order) => progressOf(context, order)),
  );
}
