import { isNativeError } from 'node:util/types';

/** Says all that an operator needs, so what caused it is not looked at. */
export class ExplainedError extends Error {}

/** kafkajs wraps the error that says what is wrong in others that say how often it tried. */
export function rootCauseOf(error: unknown): Error & { type?: string } {
  if (!isNativeError(error)) return new Error(String(error));
  if (error instanceof ExplainedError) return error;
  const inner = error.cause ?? (error as { errors?: unknown[] }).errors?.at(0);
  return isNativeError(inner) ? rootCauseOf(inner) : error;
}

export function isDenied(error: unknown, resource: 'topic' | 'group'): boolean {
  return rootCauseOf(error).type === `${resource.toUpperCase()}_AUTHORIZATION_FAILED`;
}

/** The broker itself names neither the right nor the resource. */
export function denial(
  right: 'Create' | 'Describe' | 'Read' | 'Write',
  resource: 'topic' | 'group',
  name: string,
  advice = '',
): Error {
  return new ExplainedError(`The Kafka account lacks the right ${right} on the ${resource} ${name}${advice}`);
}
