import base from '../sections/base/en.js';
import rules from '../sections/rules/en.js';
import service from '../sections/service/en.js';
import desk from '../sections/desk/en.js';
import sheets from '../sections/sheets/en.js';
import cli from '../sections/cli/en.js';
import manager from '../sections/manager/en.js';
import plant from '../sections/plant/en.js';
import attention from '../sections/attention/en.js';

export default {
  server: {
    ...base.server,
    ...rules.server,
    ...service.server,
    ...desk.server,
    ...sheets.server,
    ...cli.server,
    ...manager.server,
    ...plant.server,
    ...attention.server,
  },
  commands: {
    ...base.commands,
    ...rules.commands,
    ...service.commands,
    ...desk.commands,
    ...sheets.commands,
    ...cli.commands,
    ...manager.commands,
    ...plant.commands,
    ...attention.commands,
  },
  screens: {
    ...base.screens,
    ...rules.screens,
    ...service.screens,
    ...desk.screens,
    ...sheets.screens,
    ...cli.screens,
    ...manager.screens,
    ...plant.screens,
    ...attention.screens,
  },
} as const;
