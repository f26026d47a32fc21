import base from '../sections/base/es.js';
import rules from '../sections/rules/es.js';
import service from '../sections/service/es.js';
import desk from '../sections/desk/es.js';
import sheets from '../sections/sheets/es.js';
import cli from '../sections/cli/es.js';
import manager from '../sections/manager/es.js';
import plant from '../sections/plant/es.js';
import attention from '../sections/attention/es.js';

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
};
