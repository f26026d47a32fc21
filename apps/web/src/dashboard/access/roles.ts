import { defineText } from '../../language/text.js';

export const roleNames = defineText({
  planner: ['Planner', 'Planejador'],
  viewer: ['Viewer', 'Leitor'],
  wall: ['Wall display', 'Painel de parede'],
  ingest: ['Another system', 'Outro sistema'],
  admin: ['Admin', 'Administrador'],
});

/** What a token is made for. A wall display's is a viewer's, with a link to the wall. */
export type Use = keyof typeof roleNames;

export const roleHints = defineText({
  planner: [
    'Changes orders and settings, rolls, and pairs tablets.',
    'Altera pedidos e configurações, vira o período e pareia tablets.',
  ],
  viewer: ['Reads and exports, and changes nothing.', 'Lê e exporta, e não altera nada.'],
  wall: [
    'A viewer whose link opens the display for the floor.',
    'Um leitor cujo link abre o painel da fábrica.',
  ],
  ingest: [
    'Sends orders and reports, and asks for promises. It opens no screen.',
    'Envia pedidos e apontamentos, e pede promessas. Não abre nenhuma tela.',
  ],
  admin: [
    'Does everything in every plant, and gives access.',
    'Faz tudo em todas as fábricas, e concede acessos.',
  ],
});
