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
      passwordWithOAuth: 'KAFKA_SASL_MECHANISM is oauthbearer, which takes no KAFKA_SASL_USERNAME or KAFKA_SASL_PASSWORD.',
      onlyWithOAuth: '{name} is set, but KAFKA_SASL_MECHANISM is not oauthbearer.',
      partOfOAuth: 'oauthbearer needs either KAFKA_OAUTH_TOKEN_FILE alone, or KAFKA_OAUTH_TOKEN_URL with KAFKA_OAUTH_CLIENT_ID and KAFKA_OAUTH_CLIENT_SECRET.',
      notExtensions: 'KAFKA_OAUTH_EXTENSIONS must be name=value, or several with commas between. A name has only letters, and is not auth.',
    },
    kafka: {
      batchTooLarge: 'the batch holds over {limit} MiB when decompressed, the limit that KAFKA_BATCH_MIB sets',
      unknownCodec: 'the batch is compressed with codec {codec}, which is not gzip, snappy, lz4 or zstd',
      unknownFormat: 'the batch has the message format {format}, and only 0 to 2 are known',
      wrongChecksum: 'the batch is damaged: its checksum does not match',
      corruptBatch: 'the batch is damaged: {cause}',
      afterPrefix: '{cause}; it has Schema Registry’s prefix for schema {schema}, and only JSON is read after that, not Avro or Protobuf',
      otherContentType: '{cause}; its content-type is {type}, and only JSON is read',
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
      passwordWithOAuth: 'KAFKA_SASL_MECHANISM é oauthbearer, que não usa KAFKA_SASL_USERNAME nem KAFKA_SASL_PASSWORD.',
      onlyWithOAuth: '{name} está definida, mas KAFKA_SASL_MECHANISM não é oauthbearer.',
      partOfOAuth: 'oauthbearer precisa só de KAFKA_OAUTH_TOKEN_FILE, ou de KAFKA_OAUTH_TOKEN_URL com KAFKA_OAUTH_CLIENT_ID e KAFKA_OAUTH_CLIENT_SECRET.',
      notExtensions: 'KAFKA_OAUTH_EXTENSIONS deve ser nome=valor, ou vários separados por vírgulas. Um nome tem só letras, e não pode ser auth.',
    },
    kafka: {
      batchTooLarge: 'o lote de registros tem mais de {limit} MiB descompactado, o limite definido em KAFKA_BATCH_MIB',
      unknownCodec: 'o lote de registros está compactado com o codec {codec}, que não é gzip, snappy, lz4 nem zstd',
      unknownFormat: 'o lote de registros tem o formato de mensagem {format}, e só os de 0 a 2 são conhecidos',
      wrongChecksum: 'o lote de registros está danificado: a soma de verificação não confere',
      corruptBatch: 'o lote de registros está danificado: {cause}',
      afterPrefix: '{cause}; tem o prefixo do Schema Registry para o esquema {schema}, e depois dele só se lê JSON, não Avro nem Protobuf',
      otherContentType: '{cause}; o content-type é {type}, e só se lê JSON',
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
      passwordWithOAuth: 'KAFKA_SASL_MECHANISM es oauthbearer, que no usa KAFKA_SASL_USERNAME ni KAFKA_SASL_PASSWORD.',
      onlyWithOAuth: '{name} está definida, pero KAFKA_SASL_MECHANISM no es oauthbearer.',
      partOfOAuth: 'oauthbearer necesita solo KAFKA_OAUTH_TOKEN_FILE, o bien KAFKA_OAUTH_TOKEN_URL con KAFKA_OAUTH_CLIENT_ID y KAFKA_OAUTH_CLIENT_SECRET.',
      notExtensions: 'KAFKA_OAUTH_EXTENSIONS debe ser nombre=valor, o varios separados por comas. Un nombre tiene solo letras, y no puede ser auth.',
    },
    kafka: {
      batchTooLarge: 'el lote de registros ocupa más de {limit} MiB descomprimido, el límite que fija KAFKA_BATCH_MIB',
      unknownCodec: 'el lote de registros está comprimido con el códec {codec}, que no es gzip, snappy, lz4 ni zstd',
      unknownFormat: 'el lote de registros tiene el formato de mensaje {format}, y solo se conocen del 0 al 2',
      wrongChecksum: 'el lote de registros está dañado: su suma de verificación no coincide',
      corruptBatch: 'el lote de registros está dañado: {cause}',
      afterPrefix: '{cause}; tiene el prefijo de Schema Registry para el esquema {schema}, y después de él solo se lee JSON, no Avro ni Protobuf',
      otherContentType: '{cause}; su content-type es {type}, y solo se lee JSON',
    },
  },
  commands: {
  },
  screens: {
  },
};
