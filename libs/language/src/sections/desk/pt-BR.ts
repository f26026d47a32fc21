export default {
  server: {},
  commands: {},
  screens: {},
};
