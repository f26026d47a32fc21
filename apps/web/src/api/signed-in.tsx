import { type ReactElement, type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import { type Access, ApiClient, routes } from '#contracts';
import { terminalPath, useTitle } from '../browser/address.js';
import { shelf } from '../browser/storage.js';
import { language } from '../language/language.js';
import { screenText } from '../language/text.js';
import { Field } from '../ui/field.js';
import { EntryPage } from '../ui/entry-page.js';
import { Failure, Loading, Notice } from '../ui/states.js';
import { type Session, tokenIn } from './session.js';

const text = screenText('signedIn');

export const DASHBOARD_KEY = 'token/dashboard';
export const terminalKey = (plant: string, stage: string): string => `token/terminal/${plant}/${stage}`;

interface Credential {
  token: string;
  access: Access;
}

type Attempt =
  | { kind: 'checking' }
  | { kind: 'malformed' }
  | { kind: 'failed'; error: unknown }
  | { kind: 'misplaced'; credential: Credential };

interface Props {
  /** Where this page's token is kept. Each terminal has its own, so one browser can hold many. */
  storageKey: string;
  /** The centre that a terminal's address names. */
  centre?: string;
  admits: (access: Access) => boolean;
  title: string;
  help: ReactNode;
  children: (session: Session) => ReactNode;
}

/** A centre's token is kept beside its stage's, so that neither replaces the other. */
const keyAt = (storageKey: string, centre?: string | null): string =>
  centre ? `${storageKey}/${centre}` : storageKey;

/** A planner's own token also opens the terminals, and a stage's opens those of its centres. */
function stored({ storageKey, centre, admits }: Page): (Credential & { key: string }) | undefined {
  const keys = [keyAt(storageKey, centre), storageKey, DASHBOARD_KEY, ...shelf.keysUnder(`${storageKey}/`)];
  for (const key of keys) {
    const credential = shelf.read<Credential>(key);
    if (credential && admits(credential.access)) return { ...credential, key };
  }
  return undefined;
}

type Page = Pick<Props, 'storageKey' | 'centre' | 'admits'>;

const linkHasToken = (): boolean => /[#&]token=/.test(location.hash);

function Misplaced({ credential }: { credential: Credential }): ReactElement {
  const { plant, stage, centre } = credential.access;
  if (!plant || !stage) return <Notice tone="bad">{text.notHere}</Notice>;
  const link = `${terminalPath(plant, { stage, centre })}#token=${encodeURIComponent(credential.token)}`;
  return (
    <Notice tone="bad">
      {text.terminalOnly({ plant, stage: centre ?? stage })} <a href={link}>{text.openTerminal}</a>
    </Notice>
  );
}

function SignInScreen({ title, children }: { title: string; children: ReactNode }): ReactElement {
  useTitle(title);
  return <EntryPage title={title}>{children}</EntryPage>;
}

/** Shows its children once there is a token. A token from a link is checked before it replaces a stored one. */
export function SignedIn({ storageKey, centre, admits, title, help, children }: Props): ReactNode {
  const [credential, setCredential] = useState(() => stored({ storageKey, centre, admits }));
  const [attempt, setAttempt] = useState<Attempt | undefined>(
    linkHasToken() ? { kind: 'checking' } : undefined,
  );
  const [pasted, setPasted] = useState('');

  const signIn = useCallback(
    async (token: string) => {
      const kept = stored({ storageKey, centre, admits });
      if (token === kept?.token) {
        setCredential(kept);
        return setAttempt(undefined);
      }
      if (!/^[!-~]+$/.test(token)) return setAttempt({ kind: 'malformed' });
      setAttempt({ kind: 'checking' });
      try {
        const access = await new ApiClient(location.origin, token, language).call(routes.getAccess, {});
        if (!admits(access)) return setAttempt({ kind: 'misplaced', credential: { token, access } });
        const key = keyAt(storageKey, access.centre);
        shelf.write(key, { token, access });
        setCredential({ token, access, key });
        setAttempt(undefined);
        setPasted('');
      } catch (error) {
        setPasted(token);
        setAttempt({ kind: 'failed', error });
      }
    },
    [storageKey, centre, admits],
  );

  useEffect(() => {
    const takeLink = (): void => {
      if (!linkHasToken()) return;
      const token = tokenIn(location.hash);
      // Out of the address bar, where it would be seen, bookmarked and shared.
      history.replaceState(null, '', location.pathname + location.search);
      void signIn(token);
    };
    takeLink();
    addEventListener('hashchange', takeLink);
    return () => removeEventListener('hashchange', takeLink);
  }, [signIn]);

  const session = useMemo(
    (): Session | undefined =>
      credential && {
        client: new ApiClient(location.origin, credential.token, language),
        access: credential.access,
        end: (error) => {
          // Another tab may have stored a better token since.
          if (shelf.read<Credential>(credential.key)?.token === credential.token)
            shelf.remove(credential.key);
          setCredential(undefined);
          setAttempt(error ? { kind: 'failed', error } : undefined);
        },
      },
    [credential],
  );

  if (attempt?.kind === 'checking') return <Loading />;
  if (session && !attempt) return children(session);
  return (
    <SignInScreen title={title}>
      {attempt?.kind === 'failed' && <Failure error={attempt.error} />}
      {attempt?.kind === 'malformed' && <Notice tone="bad">{text.notToken}</Notice>}
      {attempt?.kind === 'misplaced' && <Misplaced credential={attempt.credential} />}
      {help}
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void signIn(tokenIn(pasted));
        }}
      >
        <Field
          label={text.token}
          type="password"
          autoComplete="off"
          required
          value={pasted}
          onValue={setPasted}
        />
        <button className="primary">{text.signIn}</button>
        {session && (
          <button type="button" onClick={() => setAttempt(undefined)}>
            {text.carryOn}
          </button>
        )}
      </form>
    </SignInScreen>
  );
}
