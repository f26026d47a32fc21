// Connection, resource and shutdown classes of SQLSTATE, a read-only standby, and the network's own codes.
const OUTAGE_CODE =
  /^(08|53|57P|25006|25P03|ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)/;
const OUTAGE_MESSAGE =
  /connection terminated|timeout exceeded when trying to connect|not queryable|already released|driver not connected/i;

/** Whether the database could not be used, as opposed to having refused what it was given. Worth a retry. */
export function isOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code } = error as { code?: unknown };
  return (typeof code === 'string' && OUTAGE_CODE.test(code)) || OUTAGE_MESSAGE.test(error.message);
}

/**
 * Whether the same data would meet the same error again: the database refused a value, or our own code tripped
 * on one. Any other error may pass, so it must not make a dead letter.
 */
export function isCausedByData(error: unknown): boolean {
  if (!(error instanceof Error) || isOutage(error)) return false;
  const { code } = error as { code?: unknown };
  if (typeof code === 'string') return /^(22|23|54)[0-9A-Z]{3}$/.test(code);
  return error instanceof TypeError || error instanceof RangeError;
}
