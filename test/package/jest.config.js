import config from '../../jest.config.js';

// Apart from npm test, because these installs need the package registry and take minutes.
export default {
  ...config,
  rootDir: '../..',
  projects: [
    {
      ...config.projects[0],
      displayName: 'package',
      rootDir: new URL('../..', import.meta.url).pathname,
      testMatch: ['<rootDir>/test/package/*.spec.ts'],
    },
  ],
};
