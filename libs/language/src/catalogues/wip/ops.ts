export const en = {
  server: {
    backup: {
      unusedDatabase: 'pbc-planner has never used this database, so there is nothing to back up.',
      otherRelease: 'Another release of pbc-planner last used this database. Back it up with that release.',
      unknownPlant: 'There is no plant {plant}. The plants are: {count, plural, =0 {none} other {{plants}}}.',
      notBackup: '{file} is not a backup made by pbc backup.',
      unreadable: '{file} cannot be read: {cause}.',
      newer: '{file} is from a newer pbc-planner. Upgrade this one.',
      damaged: '{file} is damaged or cut short: {why}.',
      unendedLine: 'its last line has no end',
      afterChecksum: 'it goes on after its checksum',
      strangeLine: 'a line is neither a table nor its rows',
      wrongChecksum: 'its checksum does not match',
      noChecksum: 'its checksum is missing',
      unknownTable: '{file} has an unknown table {table}.',
      wouldOverwrite: 'The database already has {plants}. Give --replace to lose what it has for the backup.',
      inUse: 'pbc services are using this database. Stop them, then restore.',
    },
    database: {
      unusable: 'The database cannot be used: {cause}.',
      notUtf8: "The database is encoded as {encoding}. Create it with ENCODING 'UTF8'.",
      newer: 'The database was last used by a newer pbc-planner (migration {migration}). Upgrade this one.',
    },
    service: {
      fault: "This request met a fault in pbc-planner. The server's log has the details.",
      databaseDown: 'The database cannot be reached. Send the same request again shortly; repeats are safe.',
      notReady: 'Not ready: no answer from {parts}.',
      stopping: 'The server is stopping.',
      unexpected: '{cause}',
    },
    startUp: {
      portInUse: 'Cannot listen on {host}, port {port}: the port is in use; choose another with --port.',
      cannotListen: 'Cannot listen on {host}, port {port}: {cause}.',
      embeddedUnusable: 'The embedded database cannot be used: {cause}',
      databaseUnusable: 'The database at DATABASE_URL cannot be used: {cause}',
      adminTokenUnsaved: 'Cannot save the first admin token: {cause}. Set PBC_ADMIN_TOKEN instead.',
    },
  },
  commands: {
    backupCommands: {
      data: 'the embedded database in this folder; default: DATABASE_URL if it is set, else ~/.pbc',
      noDatabase: 'There is no database in {folder}. Give --data, or set DATABASE_URL.',
      summary: 'save the plants and tokens to a file',
      description: 'Saves one consistent snapshot of the database. The services may go on running.',
      file: 'such as monday.pbc.gz',
      plant: 'only this plant and the tokens that are bound to it',
      replace: 'overwrite the file if it exists',
      plants: '{count, plural, one {# plant} other {# plants}}',
      notFile: '{file} is not a file. Name the file to write.',
      exists: '{file} exists. Choose another name, or give --replace.',
      noFolder: 'There is no folder {folder}.',
      saved: 'Saved {plants} from {database} to {file}.',
      restoreSummary: 'load a backup, or move a plant to another database',
      restoreDescription: "Adds a backup's plants and tokens to a database: all of them, or nothing.",
      restoreFile: 'made by pbc backup, of this release or an earlier one',
      restoreReplace: 'replace plants of the same id; the services must be stopped',
      check: 'only check that the file is whole',
      whole: '{file} is whole, and holds {plants} as of {time}.',
      restored: 'Restored {plants} as of {time} to {database}.',
      tokens: "The backup's tokens work here. If you have no admin token, set PBC_ADMIN_TOKEN.",
    },
    serveCommand: {
      summary: 'run the planner',
      description:
        'Runs the planner until it is stopped. With no settings, all services share one process and an embedded PostgreSQL.',
      data: 'where the embedded database and the first admin token are kept (default: ~/.pbc)',
      port: '0 takes any free port (default: {port})',
      host: '0.0.0.0 serves the whole network (default: 127.0.0.1)',
      role: 'run only some of {roles}',
      environment:
        'Environment:\n  PBC_ADMIN_TOKEN  the admin token; if unset, one is made on first start\n  DATABASE_URL     an outside PostgreSQL in place of the embedded one\n  REDIS_URL        Redis for the job queue in place of PostgreSQL\n  KAFKA_BROKERS    host:port,… to read events from Kafka and publish releases there\n  PBC_LOG_LEVEL    debug, info, warn, error or silent; logs are JSON on standard error\n\ndocs/operations.md and docs/kafka.md have the rest.',
      roles: 'The roles are {roles}.',
      needsDatabase: '--role needs DATABASE_URL, because the embedded database serves only one process.',
      ready: 'pbc is ready at {url}',
      servicesLabel: 'services',
      dataLabel: 'data',
      tokenLabel: 'admin token',
      link: 'Open this link, which signs you in as admin:',
    },
  },
  screens: {
  },
} as const;

export const ptBR = {
  server: {
    backup: {
      unusedDatabase: 'O pbc-planner nunca usou este banco de dados, então não há o que copiar.',
      otherRelease:
        'Este banco de dados foi usado por último por outra versão do pbc-planner. Faça o backup com aquela versão.',
      unknownPlant:
        'Não existe a fábrica {plant}. {count, plural, =0 {Não há nenhuma fábrica} other {As fábricas são: {plants}}}.',
      notBackup: '{file} não é um backup feito por pbc backup.',
      unreadable: 'Não foi possível ler {file}: {cause}.',
      newer: '{file} é de um pbc-planner mais novo. Atualize este.',
      damaged: '{file} está danificado ou incompleto: {why}.',
      unendedLine: 'a última linha não tem fim',
      afterChecksum: 'ele continua depois da soma de verificação',
      strangeLine: 'há uma linha que não é uma tabela nem seus registros',
      wrongChecksum: 'a soma de verificação não confere',
      noChecksum: 'falta a soma de verificação',
      unknownTable: '{file} tem uma tabela desconhecida, {table}.',
      wouldOverwrite:
        'O banco de dados já tem {plants}. Use --replace para trocar pelo backup, perdendo o que há nele.',
      inUse: 'Há serviços do pbc usando este banco de dados. Pare-os e depois restaure.',
    },
    database: {
      unusable: 'Não foi possível usar o banco de dados: {cause}.',
      notUtf8: "O banco de dados usa a codificação {encoding}. Crie-o com ENCODING 'UTF8'.",
      newer:
        'O banco de dados foi usado por último por um pbc-planner mais novo (migração {migration}). Atualize este.',
    },
    service: {
      fault: 'Esta requisição encontrou uma falha no pbc-planner. Os detalhes estão no log do servidor.',
      databaseDown:
        'Sem acesso ao banco de dados. Envie a mesma requisição de novo em instantes; repetir é seguro.',
      notReady: 'Não está pronto: sem resposta de {parts}.',
      stopping: 'O servidor está sendo encerrado.',
      unexpected: 'Erro inesperado: {cause}',
    },
    startUp: {
      portInUse:
        'Não foi possível atender em {host}, porta {port}: a porta está em uso; escolha outra com --port.',
      cannotListen: 'Não foi possível atender em {host}, porta {port}: {cause}.',
      embeddedUnusable: 'Não foi possível usar o banco de dados embutido: {cause}',
      databaseUnusable: 'Não foi possível usar o banco de dados de DATABASE_URL: {cause}',
      adminTokenUnsaved:
        'Não foi possível salvar o primeiro token de administrador: {cause}. Em vez disso, defina PBC_ADMIN_TOKEN.',
    },
  },
  commands: {
    backupCommands: {
      data: 'o banco de dados embutido desta pasta; padrão: DATABASE_URL, se definida, senão ~/.pbc',
      noDatabase: 'Não há banco de dados em {folder}. Informe --data, ou defina DATABASE_URL.',
      summary: 'salva as fábricas e os tokens em um arquivo',
      description: 'Salva uma cópia consistente do banco de dados. Os serviços podem continuar rodando.',
      file: 'como segunda.pbc.gz',
      plant: 'só esta fábrica e os tokens restritos a ela',
      replace: 'sobrescreve o arquivo, se ele existir',
      plants: '{count, plural, =1 {# fábrica} other {# fábricas}}',
      notFile: '{file} não é um arquivo. Informe o arquivo a gravar.',
      exists: '{file} já existe. Escolha outro nome, ou informe --replace.',
      noFolder: 'A pasta {folder} não existe.',
      saved: 'Cópia de {database} salva em {file}, com {plants}.',
      restoreSummary: 'carrega uma cópia de segurança, ou leva uma fábrica a outro banco de dados',
      restoreDescription:
        'Acrescenta a um banco de dados as fábricas e os tokens de uma cópia de segurança: tudo ou nada.',
      restoreFile: 'feito pelo pbc backup, desta versão ou de uma anterior',
      restoreReplace: 'substitui as fábricas de mesmo código; os serviços devem estar parados',
      check: 'só verifica se o arquivo está íntegro',
      whole: '{file} está íntegro, e contém {plants} no estado de {time}.',
      restored: 'Cópia de {time} restaurada em {database}, com {plants}.',
      tokens:
        'Os tokens da cópia valem aqui. Se você não tem um token de administrador, defina PBC_ADMIN_TOKEN.',
    },
    serveCommand: {
      summary: 'executa o planejador',
      description:
        'Executa o planejador até ser parado. Sem configuração, todos os serviços dividem um processo e um PostgreSQL embutido.',
      data: 'onde ficam o banco de dados embutido e o primeiro token de administrador (padrão: ~/.pbc)',
      port: '0 usa qualquer porta livre (padrão: {port})',
      host: '0.0.0.0 atende a rede inteira (padrão: 127.0.0.1)',
      role: 'executa só alguns entre {roles}',
      environment:
        'Variáveis de ambiente:\n  PBC_ADMIN_TOKEN  o token de administrador; sem ela, um é criado na primeira execução\n  DATABASE_URL     um PostgreSQL externo no lugar do embutido\n  REDIS_URL        Redis para a fila de tarefas, no lugar do PostgreSQL\n  KAFKA_BROKERS    host:porta,… para ler eventos do Kafka e publicar nele as liberações\n  PBC_LOG_LEVEL    debug, info, warn, error ou silent; os logs saem em JSON na saída de erro\n\nO restante está em docs/operations.md e docs/kafka.md.',
      roles: 'Os papéis são {roles}.',
      needsDatabase: '--role exige DATABASE_URL, porque o banco de dados embutido atende um só processo.',
      ready: 'O pbc está pronto em {url}',
      servicesLabel: 'serviços',
      dataLabel: 'dados',
      tokenLabel: 'token de administrador',
      link: 'Abra este link para entrar como administrador:',
    },
  },
  screens: {
  },
};

export const es = {
  server: {
    backup: {
      unusedDatabase: 'pbc-planner nunca ha usado esta base de datos, así que no hay nada que respaldar.',
      otherRelease:
        'Esta base de datos fue usada por última vez por otra versión de pbc-planner. Respáldela con esa versión.',
      unknownPlant:
        'No existe la planta {plant}. {count, plural, =0 {No hay ninguna planta} other {Las plantas son: {plants}}}.',
      notBackup: '{file} no es un respaldo hecho con pbc backup.',
      unreadable: 'No se puede leer {file}: {cause}.',
      newer: '{file} es de un pbc-planner más nuevo. Actualice este.',
      damaged: '{file} está dañado o incompleto: {why}.',
      unendedLine: 'su última línea no tiene fin',
      afterChecksum: 'continúa después de su suma de verificación',
      strangeLine: 'hay una línea que no es una tabla ni sus filas',
      wrongChecksum: 'su suma de verificación no coincide',
      noChecksum: 'falta su suma de verificación',
      unknownTable: '{file} tiene una tabla desconocida, {table}.',
      wouldOverwrite:
        'La base de datos ya tiene {plants}. Use --replace para cargar el respaldo en su lugar y perder lo que tiene ahora.',
      inUse: 'Hay servicios de pbc usando esta base de datos. Deténgalos y luego restaure.',
    },
    database: {
      unusable: 'No se puede usar la base de datos: {cause}.',
      notUtf8: "La base de datos usa la codificación {encoding}. Créela con ENCODING 'UTF8'.",
      newer:
        'La base de datos fue usada por última vez por un pbc-planner más nuevo (migración {migration}). Actualice este.',
    },
    service: {
      fault:
        'Esta solicitud encontró una falla en pbc-planner. Los detalles están en el registro del servidor.',
      databaseDown:
        'No hay acceso a la base de datos. Vuelva a enviar la misma solicitud en un momento; repetirla es seguro.',
      notReady: 'No está listo: sin respuesta de {parts}.',
      stopping: 'El servidor se está deteniendo.',
      unexpected: 'Error inesperado: {cause}',
    },
    startUp: {
      portInUse:
        'No se puede atender en {host}, puerto {port}: el puerto está en uso; elija otro con --port.',
      cannotListen: 'No se puede atender en {host}, puerto {port}: {cause}.',
      embeddedUnusable: 'No se puede usar la base de datos integrada: {cause}',
      databaseUnusable: 'No se puede usar la base de datos de DATABASE_URL: {cause}',
      adminTokenUnsaved:
        'No se puede guardar el primer token de administrador: {cause}. En su lugar, defina PBC_ADMIN_TOKEN.',
    },
  },
  commands: {
    backupCommands: {
      data: 'la base de datos integrada de esta carpeta; por defecto: DATABASE_URL si está definida, si no ~/.pbc',
      noDatabase: 'No hay base de datos en {folder}. Indique --data, o defina DATABASE_URL.',
      summary: 'guarda las plantas y los tokens en un archivo',
      description: 'Guarda una copia consistente de la base de datos. Los servicios pueden seguir en marcha.',
      file: 'como lunes.pbc.gz',
      plant: 'solo esta planta y los tokens limitados a ella',
      replace: 'sobrescribe el archivo si existe',
      plants: '{count, plural, one {# planta} other {# plantas}}',
      notFile: '{file} no es un archivo. Indique el archivo que se debe escribir.',
      exists: '{file} ya existe. Elija otro nombre, o indique --replace.',
      noFolder: 'La carpeta {folder} no existe.',
      saved: 'Respaldo de {database} guardado en {file}, con {plants}.',
      restoreSummary: 'carga un respaldo, o lleva una planta a otra base de datos',
      restoreDescription: 'Agrega a una base de datos las plantas y los tokens de un respaldo: todo o nada.',
      restoreFile: 'hecho por pbc backup, de esta versión o de una anterior',
      restoreReplace: 'reemplaza las plantas del mismo código; los servicios deben estar detenidos',
      check: 'solo comprueba que el archivo esté íntegro',
      whole: '{file} está íntegro, y contiene {plants} con el estado del {time}.',
      restored: 'Respaldo del {time} restaurado en {database}, con {plants}.',
      tokens:
        'Los tokens del respaldo valen aquí. Si no tiene un token de administrador, defina PBC_ADMIN_TOKEN.',
    },
    serveCommand: {
      summary: 'ejecuta el planificador',
      description:
        'Ejecuta el planificador hasta que se detenga. Sin configuración, todos los servicios comparten un proceso y un PostgreSQL integrado.',
      data: 'dónde se guardan la base de datos integrada y el primer token de administrador (por defecto: ~/.pbc)',
      port: '0 usa cualquier puerto libre (por defecto: {port})',
      host: '0.0.0.0 atiende a toda la red (por defecto: 127.0.0.1)',
      role: 'ejecuta solo algunos de {roles}',
      environment:
        'Variables de entorno:\n  PBC_ADMIN_TOKEN  el token de administrador; sin ella, se crea uno en el primer inicio\n  DATABASE_URL     un PostgreSQL externo en lugar del integrado\n  REDIS_URL        Redis para la cola de tareas, en lugar de PostgreSQL\n  KAFKA_BROKERS    host:puerto,… para leer eventos de Kafka y publicar allí las liberaciones\n  PBC_LOG_LEVEL    debug, info, warn, error o silent; los registros salen en JSON por la salida de error\n\nEl resto está en docs/operations.md y docs/kafka.md.',
      roles: 'Los roles son {roles}.',
      needsDatabase:
        '--role exige DATABASE_URL, porque la base de datos integrada atiende a un solo proceso.',
      ready: 'pbc está listo en {url}',
      servicesLabel: 'servicios',
      dataLabel: 'datos',
      tokenLabel: 'token de administrador',
      link: 'Abra este enlace para entrar como administrador:',
    },
  },
  screens: {
  },
};
