import type { Command } from 'commander';
import { parse } from 'yaml';
import { chooseLanguage, language, useLanguage } from './language.js';
import { programFor } from './program.js';
import { starterOrders, starterPlant } from './starter-files.js';

const withAllUnder = (command: Command): Command[] => [command, ...command.commands.flatMap(withAllUnder)];

test.each([
  [[], { LANG: 'pt_BR.UTF-8' }, false, 'en'],
  [[], { LANG: 'pt_BR.UTF-8' }, true, 'pt-BR'],
  [[], { LC_ALL: 'de_DE', LANG: 'pt_BR' }, true, 'en'],
  [[], { PBC_LANGUAGE: 'es', LANG: 'pt_BR' }, false, 'es'],
  [['orders', '--language', 'pt'], { PBC_LANGUAGE: 'de' }, false, 'pt-BR'],
  [['--language=es', 'orders', '--language', 'en-GB'], { PBC_LANGUAGE: 'es' }, true, 'en'],
  [['order', '--', '--language=es'], {}, false, 'en'],
])('%j with %j, on a terminal: %s, speaks %s', async (args, env, isTerminal, chosen) => {
  await chooseLanguage(args, env, isTerminal);
  expect(language()).toBe(chosen);
});

test.each([
  [['--language', 'de'], { PBC_LANGUAGE: 'es' }, '--language es "de", pero los idiomas son en, es, pt-BR.'],
  [['--language', '../x'], {}, '--language is "../x"'],
  [['--language='], {}, '--language is ""'],
  [[], { PBC_LANGUAGE: 'english' }, 'PBC_LANGUAGE is "english"'],
])('%j with %j is refused', async (args, env, message) => {
  await expect(chooseLanguage(args, env, false)).rejects.toThrow(message);
});

test('a call loads the command that it names, and not the others', async () => {
  const namesFor = async (...args) => (await programFor(args, '1')).commands.map((command) => command.name());
  const all = await namesFor('--help');
  expect(all.length).toBeGreaterThan(30);
  for (const name of all) {
    const loaded = await namesFor('--language', 'en', name);
    expect([loaded.includes(name), loaded.length < 10]).toEqual([true, true]);
  }
  expect(await namesFor('--version')).toEqual([]);
});

test.each(['pt-BR', 'es'])('no line of any help in %s is left in English', async (chosen) => {
  await useLanguage(chosen);
  const lines = withAllUnder(await programFor([], '1')).flatMap((command) => {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    return help.split('\n');
  });
  const english =
    /(^|[ (])(the|of|and|is|with|default|choices|Usage|Options|Arguments|Commands|Examples?)[ :]|\[options\]/;
  expect(lines.length).toBeGreaterThan(500);
  expect(lines.filter((line) => english.test(line))).toEqual([]);
});

test.each([
  [
    'stats',
    "error: unknown command 'stats'\n(Did you mean status?)",
    "não existe o comando 'stats'\n(Você quis dizer status?)",
  ],
  ['order A --plan', "error: unknown option '--plan'", "não existe a opção '--plan'"],
  ['order', "error: missing required argument 'order'", "falta o argumento 'pedido'"],
  ['order A B', "error: too many arguments for 'order'. Expected 1 argument but got 2.", 'mas recebeu 2.'],
  ['orders --limit', "error: option '--limit <count>' argument missing", "da opção '--limit <número>'"],
  ['orders --status x', "argument 'x' is invalid. Allowed choices are accepted,", 'aceitos são accepted,'],
  [
    'roll {x}',
    "value '{x}' is invalid for argument 'period'. It must be",
    "'{x}' não serve para o argumento",
  ],
  ['move A', "error: required option '--to <centre>' not specified", "obrigatória '--to <centro>'"],
  ['what-if --person a=b --workers none', 'cannot be used with option', 'não pode ser usada com a opção'],
])(
  "pbc %s has commander's own error in English, and ours in Portuguese",
  async (line, english, portuguese) => {
    const errorIn = async (chosen: string) => {
      await useLanguage(chosen);
      const program = await programFor(line.split(' '), '1');
      let said = '';
      for (const command of withAllUnder(program))
        command.exitOverride().configureOutput({ writeErr: (text) => (said += text) });
      const { message } = await program.parseAsync(line.split(' '), { from: 'user' }).then(
        () => new Error('It was accepted.'),
        (error) => error,
      );
      return { said, message };
    };
    const { said, message } = await errorIn('en');
    expect([said, message]).toEqual([`${message}\n`, expect.stringContaining(english)]);
    expect((await errorIn('pt-BR')).said).toMatch(/^erro: /);
    expect((await errorIn('pt-BR')).said).toContain(portuguese);
  },
);

test.each(['pt-BR', 'es'])('the starter files in %s differ only in their comments', async (chosen) => {
  const filesIn = async (each: string) => (
    await useLanguage(each),
    [starterPlant('p', 'UTC'), starterOrders()]
  );
  const [english, own] = [await filesIn('en'), await filesIn(chosen)];
  expect(own.map((text) => parse(text))).toEqual(english.map((text) => parse(text)));
  expect(own.join()).not.toMatch(/\b(the|of|and)\b/);
});
