import { type Access, type ApiClient, Refusal } from '#contracts';

export interface Session {
  client: ApiClient;
  access: Access;
  /** Forgets the token, and gives the reason on the sign-in screen. */
  end: (reason?: unknown) => void;
}

export const mayPlan = ({ role }: Access): boolean => role === 'admin' || role === 'planner';

export const isSignedOut = (error: unknown): boolean => error instanceof Refusal && error.status === 401;

/** The gateway has judged the request, so sending it again unchanged would not help. */
export const isFinal = (error: unknown): error is Refusal =>
  error instanceof Refusal && error.status < 500 && ![401, 408, 429].includes(error.status);

/** Takes a pasted link or a bare token. */
export function tokenIn(pasted: string): string {
  const inLink = /#(?:.*&)?token=([^&\s]+)/.exec(pasted)?.[1];
  try {
    return inLink === undefined ? pasted.trim() : decodeURIComponent(inLink);
  } catch {
    return inLink ?? '';
  }
}
