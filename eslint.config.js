import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const LIBRARIES = [
  'solver',
  'production',
  'contracts',
  'store',
  'messaging',
  'settings',
  'hosting',
  'ingestion',
  'simulation',
  'spreadsheets',
  'desk',
  'threads',
  'random',
];

/** Which of our own folders each folder may import. */
const MAY_IMPORT = {
  'libs/language': [],
  'libs/threads': [],
  'libs/random': [],
  'libs/solver': ['random', 'threads'],
  'libs/contracts': [],
  'libs/production': ['contracts', 'solver'],
  'libs/store': ['production', 'contracts'],
  'libs/messaging': ['contracts'],
  'libs/settings': ['contracts'],
  'libs/hosting': ['contracts', 'settings', 'store'],
  'libs/ingestion': ['contracts', 'production', 'store', 'hosting'],
  'libs/simulation': ['contracts', 'desk', 'production', 'random', 'solver'],
  'libs/spreadsheets': ['contracts', 'production', 'threads'],
  'libs/desk': ['contracts', 'production', 'solver'],
  'apps/intake': LIBRARIES,
  'apps/planner': LIBRARIES,
  'apps/dispatch': LIBRARIES,
  'apps/gateway': LIBRARIES,
  'apps/cli': [...LIBRARIES, 'apps/(intake|planner|dispatch|gateway)'],
  'apps/web': ['contracts'],
};

const PURE = ['libs/threads', 'libs/random', 'libs/solver', 'libs/production', 'libs/contracts', 'libs/desk'];
const TESTS = ['**/*.spec.ts', '**/*.fixture.ts', 'test/**'];

function boundary(folder, allowed) {
  const patterns = [
    {
      // Every folder has something to say.
      regex: `^#(?!(${['languages?', ...allowed].join('|')})$)`,
      message: `${folder} may import: ${['language', ...allowed].join(', ')}.`,
    },
    { regex: '^(\\.\\./)+((apps|libs)/|[^./][^/]*/src/)', message: 'Import another folder by its # name.' },
  ];
  if (folder !== 'libs/messaging') {
    patterns.push({ regex: '^(kafkajs|bullmq|ioredis)(/|$)', message: 'Only libs/messaging knows brokers.' });
  }
  if (folder !== 'libs/store') {
    patterns.push({ regex: '^(typeorm|pg)(/|$)', message: 'Only libs/store knows the database.' });
  }
  if (folder !== 'libs/threads') {
    patterns.push({
      regex: '^(node:)?worker_threads$',
      importNames: ['Worker'],
      message: 'Only libs/threads starts threads.',
    });
  }
  if (PURE.includes(folder)) {
    patterns.push({
      regex: '^(@nestjs/|node:(fs|net|http|child_process))',
      message: `${folder} has no Nest and no I/O.`,
    });
  }
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'coverage', '.cache'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{apps,libs,bench}/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: ['apps/web/src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]', message: "Users' text stays text." },
      ],
    },
  },
  { files: ['apps/web/service-worker.js'], languageOptions: { globals: globals.serviceworker } },
  Object.entries(MAY_IMPORT).map(([folder, allowed]) => boundary(folder, allowed)),
);
