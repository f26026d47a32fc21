export default {
  server: {},
  commands: {},
  screens: {},
} as const;
