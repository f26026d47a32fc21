export default {
  server: {
    month: { malformed: 'El mes debe escribirse AAAA-MM, o ser {current}, pero es {month}.' },
    activity: {
      tokensForAdmins: 'Solo un administrador puede ver quién creó y revocó tokens.',
      backwardDates: 'El último día, {to}, es anterior al primero, {from}.',
    },
  },
  commands: {},
  screens: {},
};
