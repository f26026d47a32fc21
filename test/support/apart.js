import { fileURLToPath } from 'node:url';
import config from '../../jest.config.js';

/** The settings for a folder of tests that stay out of npm test, because they need the package registry. */
export const configApart = (name) => ({
  ...config,
  rootDir: '../..',
  projects: [
    {
      ...config.projects[0],
      displayName: name,
      rootDir: fileURLToPath(new URL('../..', import.meta.url)),
      testMatch: [`<rootDir>/test/${name}/*.spec.ts`],
    },
  ],
});
