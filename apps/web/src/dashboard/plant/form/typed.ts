// Between a setting and the text of its field.

export const typed = (value: string | number | null | undefined): string => String(value ?? '');

export const optional = (text: string): number | undefined => (text === '' ? undefined : Number(text));

/** An empty field stays out of the plant, so that the schema finds it missing where `Number` would make it 0. */
export const required = (text: string): number => optional(text)!;

export const unlessBlank = (text: string): string | undefined => text.trim() || undefined;

export const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

export const listIn = (text: string): string[] =>
  text
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter(Boolean);

/** An id from a name: "Pré-fresado 2" gives "pre-fresado-2". */
export const slugOf = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 64)
    .replace(/^-|-$/g, '');
