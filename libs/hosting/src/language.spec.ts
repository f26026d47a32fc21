import { mention, phrases, worded } from '#language';
import { routes } from '#contracts';
import { Translator } from './language.js';
import { RouteGuard } from './route.js';

const LATE = worded({
  message: phrases('late').finish({ period: mention.period('in', 3), late: mention.length(2) }),
});

async function translated(reply: object, wishes: string[], readNaming: () => unknown) {
  const request = { params: { plant: 'p' }, headers: {}, query: {}, acceptsLanguages: () => wishes };
  const guard = new RouteGuard(
    { get: () => ({ spec: routes.getStatus }) } as never,
    { admit: async () => ({ role: 'admin', plant: null, stage: null }) } as never,
  );
  await guard.canActivate({ getHandler() {}, switchToHttp: () => ({ getRequest: () => request }) } as never);
  const counts = { reads: 0, warnings: 0 };
  const read = async () => (++counts.reads, readNaming());
  const translator = new Translator({ read } as never, { log: { warn: () => counts.warnings++ } } as never);
  return { ...(await translator.translate(reply, 'en', request as never)), ...counts };
}

const byTheDay = () => ({ clock: () => ({ timeZone: 'UTC', periodKind: 'day' }) });

test('the plant is read only for a person, and only if a text mentions something', async () => {
  expect(await translated(LATE, ['en'], byTheDay)).toMatchObject({
    message: 'It finishes in period 3, 2 days late.',
    reads: 1,
  });
  expect(await translated(LATE, ['*'], byTheDay)).toMatchObject({ message: LATE.message, reads: 0 });
  const plain = worded({ message: phrases('late').noMinutesHelp });
  expect(await translated(plain, ['en'], byTheDay)).toMatchObject({ message: plain.message, reads: 0 });
});

test('a reply keeps its numbers if the plant cannot be read', async () => {
  expect(await translated(LATE, ['en'], () => Promise.reject(new Error('No database')))).toEqual({
    message: LATE.message,
    code: 'late.finish',
    reads: 1,
    warnings: 1,
  });
});
