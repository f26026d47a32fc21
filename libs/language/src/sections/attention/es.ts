export default {
  server: {
    correction: {
      noReport:
        'No hay ningún reporte con el origen {source} y el id {id}, o ya pasó su tiempo de retención.',
      alreadyUndone: 'No se cambió nada: este reporte ya se deshizo.',
      alreadyCorrected:
        'No se cambió nada: este reporte ya se corrigió. Corrija el reporte que quedó en su lugar.',
      refused: 'No se cambió nada: {reason}.',
    },
  },
  commands: {},
  screens: {},
};
