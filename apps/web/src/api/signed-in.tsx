import { type ReactElement, type ReactNode, useCallback, useEffect, useMemo, useState } from 'react';
import { type Access, ApiClient, routes } from '#contracts';
import { pathOf, useTitle } from '../browser/address.js';
import { shelf } from '../browser/storage.js';
import { defineText } from '../language/text.js';
import { Field } from '../ui/field.js';
import { EntryPage } from '../ui/entry-page.js';
import { Failure, Loading, Notice } from '../ui/states.js';
import { type Session, tokenIn } from './session.js';

const text = defineText({
  token: ['Link or token', 'Link ou token'],
  signIn: ['Sign in', 'Entrar'],
  terminalOnly: [
    'This token is only for the terminal of {stage}, in the plant {plant}.',
    'Este token vale apenas para o terminal de {stage}, na fábrica {plant}.',
  ],
  notHere: ['This token cannot open this page.', 'Este token não abre esta página.'],
  notToken: ['That is neither a sign-in link nor a token.', 'Isso não é um link de acesso nem um token.'],
  openTerminal: ['Open that terminal', 'Abrir esse terminal'],
  carryOn: ['Carry on with the earlier sign-in', 'Continuar com o acesso anterior'],
});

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
  admits: (access: Access) => boolean;
  title: string;
  help: ReactNode;
  children: (session: Session) => ReactNode;
}

/** A planner's own token also opens the terminals. */
function stored(storageKey: string, admits: Props['admits']): (Credential & { key: string }) | undefined {
  for (const key of [storageKey, DASHBOARD_KEY]) {
    const credential = shelf.read<Credential>(key);
    if (credential && admits(credential.access)) return { ...credential, key };
  }
  return undefined;
}

const linkHasToken = (): boolean => /[#&]token=/.test(location.hash);

function Misplaced({ credential }: { credential: Credential }): ReactElement {
  const { plant, stage } = credential.access;
  if (!plant || !stage) return <Notice tone="bad">{text.notHere}</Notice>;
  const link = `${pathOf('terminal', plant, stage)}#token=${encodeURIComponent(credential.token)}`;
  return (
    <Notice tone="bad">
      {text.terminalOnly({ plant, stage })} <a href={link}>{text.openTerminal}</a>
    </Notice>
  );
}

function SignInScreen({ title, children }: { title: string; children: ReactNode }): ReactElement {
  useTitle(title);
  return <EntryPage title={title}>{children}</EntryPage>;
}

/** Shows its children once there is a token. A token from a link is checked before it replaces a stored one. */
export function SignedIn({ storageKey, admits, title, help, children }: Props): ReactNode {
  const [credential, setCredential] = useState(() => stored(storageKey, admits));
  const [attempt, setAttempt] = useState<Attempt | undefined>(
    linkHasToken() ? { kind: 'checking' } : undefined,
  );
  const [pasted, setPasted] = useState('');

  const signIn = useCallback(
    async (token: string) => {
      if (token === stored(storageKey, admits)?.token) {
        setCredential(stored(storageKey, admits));
        return setAttempt(undefined);
      }
      if (!/^[!-~]+$/.test(token)) return setAttempt({ kind: 'malformed' });
      setAttempt({ kind: 'checking' });
      try {
        const access = await new ApiClient(location.origin, token).call(routes.getAccess, {});
        if (!admits(access)) return setAttempt({ kind: 'misplaced', credential: { token, access } });
        shelf.write(storageKey, { token, access });
        setCredential({ token, access, key: storageKey });
        setAttempt(undefined);
        setPasted('');
      } catch (error) {
        setPasted(token);
        setAttempt({ kind: 'failed', error });
      }
    },
    [storageKey, admits],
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
        client: new ApiClient(location.origin, credential.token),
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
