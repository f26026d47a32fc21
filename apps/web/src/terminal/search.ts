import { type Item, searchable } from '#contracts';

/** Every word must be somewhere in the texts, in any case and with or without accents. */
export function matcherOf(query: string): (texts: readonly (string | null | undefined)[]) => boolean {
  const wanted = searchable(query).split(/\s+/).filter(Boolean);
  return (texts) => {
    const all = wanted.length > 0 ? searchable(texts.join('\n')) : '';
    return wanted.every((word) => all.includes(word));
  };
}

/** What an item can be found by. */
export const textsOf = ({
  order,
  product,
  productName,
  customer,
  details = {},
}: Item): (string | null | undefined)[] => [order, product, productName, customer, ...Object.values(details)];
