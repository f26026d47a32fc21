export const en = {
  server: {
    setting: {
      notKafkaName: 'must be letters, digits, dots, dashes or underscores',
      notBrokers: 'must be host:port, or several with commas between',
      notUrl: '{name} must be a URL such as {example}.',
      notPrintable: '{name} must be printable ASCII without spaces.',
      unreadable: '{name} cannot be read: {cause}.',
      notPem: '{name} must be a PEM file, which {file} is not.',
      halfKeyPair: 'KAFKA_TLS_CERT_FILE and KAFKA_TLS_KEY_FILE must be set together.',
      tlsOff: 'KAFKA_TLS is false, but a KAFKA_TLS_…_FILE is set.',
      partOfSasl: 'KAFKA_SASL_MECHANISM, KAFKA_SASL_USERNAME and KAFKA_SASL_PASSWORD must be set together.',
    },
  },
  commands: {
  },
  screens: {
  },
} as const;

export const ptBR = {
  server: {
    setting: {
      notKafkaName: 'deve ter só letras, dígitos, pontos, hifens ou sublinhados',
      notBrokers: 'deve ser host:porta, ou vários separados por vírgulas',
      notUrl: '{name} deve ser uma URL como {example}.',
      notPrintable: '{name} deve ter só caracteres ASCII visíveis, sem espaços.',
      unreadable: 'Não foi possível ler {name}: {cause}.',
      notPem: '{name} deve ser um arquivo PEM, e {file} não é.',
      halfKeyPair: 'KAFKA_TLS_CERT_FILE e KAFKA_TLS_KEY_FILE devem ser definidas juntas.',
      tlsOff: 'KAFKA_TLS é false, mas há uma KAFKA_TLS_…_FILE definida.',
      partOfSasl:
        'KAFKA_SASL_MECHANISM, KAFKA_SASL_USERNAME e KAFKA_SASL_PASSWORD devem ser definidas juntas.',
    },
  },
  commands: {
  },
  screens: {
  },
};

export const es = {
  server: {
    setting: {
      notKafkaName: 'debe tener solo letras, dígitos, puntos, guiones o guiones bajos',
      notBrokers: 'debe ser host:puerto, o varios separados por comas',
      notUrl: '{name} debe ser una URL como {example}.',
      notPrintable: '{name} debe tener solo caracteres ASCII visibles, sin espacios.',
      unreadable: 'No se puede leer {name}: {cause}.',
      notPem: '{name} debe ser un archivo PEM, y {file} no lo es.',
      halfKeyPair: 'KAFKA_TLS_CERT_FILE y KAFKA_TLS_KEY_FILE deben definirse juntas.',
      tlsOff: 'KAFKA_TLS es false, pero hay una KAFKA_TLS_…_FILE definida.',
      partOfSasl: 'KAFKA_SASL_MECHANISM, KAFKA_SASL_USERNAME y KAFKA_SASL_PASSWORD deben definirse juntas.',
    },
  },
  commands: {
  },
  screens: {
  },
};
