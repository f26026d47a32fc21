export type Decimal = 'point' | 'comma';

/** What a text means under each convention. It is absent where the text is not valid under it. */
export type Readings<Convention extends string, Value> = Partial<Record<Convention, Value>>;

function patternFor(decimal: string, thousands: string): RegExp {
  // The third form groups as in India: 12,34,567.
  const whole = `\\d*|[1-9]\\d{0,2}(?:[${thousands} '’]\\d{3})+|[1-9]\\d?(?:[${thousands}]\\d{2})+[${thousands}]\\d{3}`;
  return new RegExp(`^([+-]?)(${whole})(?:[${decimal}](\\d*))?(e[+-]?\\d{1,3})?$`, 'i');
}

const PATTERNS = { point: patternFor('.', ','), comma: patternFor(',', '.') };

function read(text: string, decimal: Decimal): number | undefined {
  const [, sign, whole, fraction = '', exponent = ''] = PATTERNS[decimal].exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const digits = whole.replace(/\D/g, '');
  if (exponent && digits !== whole) return undefined;
  return Number(`${sign}${digits || 0}.${fraction || 0}${exponent}`) + 0;
}

export function numberReadings(text: string): Readings<Decimal, number> {
  if (text.length > 40) return {};
  if (/^\d+$/.test(text)) return { point: Number(text), comma: Number(text) };
  // Full-width digits only: wider folding would turn 10² into 102.
  const plain = text.replace(/[\uff0b-\uff19]/g, (sign) => sign.normalize('NFKC')).replace(/^−/, '-');
  return { point: read(plain, 'point'), comma: read(plain, 'comma') };
}

export function decimalOfLocale(locale: string): Decimal {
  return new Intl.NumberFormat(locale).formatToParts(1.5).some(({ value }) => value === ',')
    ? 'comma'
    : 'point';
}

/** With a decimal point, and not to be taken for anything else: 1.234 could be read as thousands, and 1.2340 cannot. */
export const plainNumber = (value: number): string => String(value).replace(/\.\d{3}$/, '$&0');
