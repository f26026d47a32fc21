/** Everything past one of these is refused at once, with the limit named. */
export const LIMITS = {
  bodyBytes: 16 * 1024 * 1024,
  eventBytes: 64 * 1024,
  eventsPerRequest: 10_000,
  nesting: 32,
  idLength: 200,
  textLength: 1_000,
  stages: 50,
  products: 50_000,
  quantity: 100_000_000,
  decimals: 6,
  details: 30,
  operations: 50,
  aliases: 500,
  minutes: 100_000_000,
  span: 52,
  period: 1_000_000,
} as const;
