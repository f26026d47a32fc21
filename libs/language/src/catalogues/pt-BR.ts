import base from '../sections/base/pt-BR.js';
import rules from '../sections/rules/pt-BR.js';
import service from '../sections/service/pt-BR.js';
import desk from '../sections/desk/pt-BR.js';
import sheets from '../sections/sheets/pt-BR.js';
import cli from '../sections/cli/pt-BR.js';
import manager from '../sections/manager/pt-BR.js';
import plant from '../sections/plant/pt-BR.js';
import attention from '../sections/attention/pt-BR.js';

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
