import type { OrderDetail } from '#contracts';

type LotSize = OrderDetail['lotSize'];

export type TypedLotSize = Record<'lotMax' | 'lotMultiple', string>;

export const typedLotSize = (size: LotSize): TypedLotSize => ({
  lotMax: String(size?.max ?? ''),
  lotMultiple: String(size?.multiple ?? ''),
});

export const lotSizeOf = ({ lotMax, lotMultiple }: TypedLotSize): LotSize =>
  lotMax === ''
    ? undefined
    : { max: Number(lotMax), ...(lotMultiple !== '' && { multiple: Number(lotMultiple) }) };
