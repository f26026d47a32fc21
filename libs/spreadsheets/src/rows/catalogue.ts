import { quote } from '#contracts';
import { joined, type Phrase, phrases } from '#language';
import { Bill, groupBy, type Plant, productOf } from '#production';

const rowFault = phrases('sheetRow');

interface Named {
  id: string;
  name?: string;
}

export const loosely = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
const withoutZeros = (text: string): string => text.replace(/^0+/, '');

/** Finds the plant's product that a cell means. */
export class Catalogue {
  private readonly ids: Set<string>;
  private readonly byId: Map<string, Named[]>;
  private readonly byName: Map<string, Named[]>;
  private readonly byDigits: Map<string, Named[]>;

  constructor(products: readonly Named[]) {
    this.ids = new Set(products.map(({ id }) => id));
    this.byId = groupBy(products, ({ id }) => loosely(id));
    this.byName = groupBy(products, ({ name }) => loosely(name ?? ''));
    this.byDigits = groupBy(products, ({ id }) => withoutZeros(id));
  }

  /** Of all that a bill of materials may name. */
  static ofParts(plant: Plant): Catalogue {
    const bill = Bill.of(plant);
    return new Catalogue([...bill.ids].map((id) => bill.partOf(id) ?? productOf(plant, id) ?? { id }));
  }

  /** By its id, in any case. */
  findId(text: string): string | undefined {
    return this.ids.has(text) ? text : only(this.byId.get(loosely(text)));
  }

  /** Also by its name, or as Odoo writes it: `[id] name`. */
  find(text: string): string | undefined {
    const [, code, name] = /^\[([^\]]+)\] *(.*)$/.exec(text) ?? [];
    const id = this.findId(text) ?? only(this.byName.get(loosely(text)));
    return id ?? (code === undefined ? undefined : (this.findId(code) ?? this.findId(name)));
  }

  /** The product whose id differs only in leading zeros, which spreadsheets drop from numbers. */
  butForZeros(text: string): string | undefined {
    return /^\d+$/.test(text) ? only(this.byDigits.get(withoutZeros(text))) : undefined;
  }

  whyUnknown(text: string): Phrase {
    const near = this.butForZeros(text);
    const hint = near !== undefined && rowFault.productZeros({ product: quote(near) });
    return joined([rowFault.unknownProduct({ product: quote(text) }), hint], '; ');
  }
}

const only = (found: Named[] | undefined): string | undefined =>
  found?.length === 1 ? found[0].id : undefined;
