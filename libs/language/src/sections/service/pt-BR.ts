export default {
  server: {
    httpStatus: {
      badRequest: 'Requisição inválida',
      unauthorized: 'Não autenticado',
      forbidden: 'Sem permissão',
      notFound: 'Não encontrado',
      conflict: 'Conflito',
      preconditionFailed: 'Condição prévia não atendida',
      tooLarge: 'Conteúdo grande demais',
      unsupportedType: 'Tipo de conteúdo não aceito',
      unprocessable: 'Conteúdo inválido',
      tooManyRequests: 'Requisições demais',
      serverError: 'Erro interno do servidor',
      unavailable: 'Serviço indisponível',
    },
    access: {
      noToken: 'É preciso enviar o cabeçalho "Authorization: Bearer TOKEN".',
      unknownToken: 'Este token não é conhecido aqui.',
      revokedToken: 'Este token foi revogado em {time}.',
      otherRole: 'Isto exige o papel {needed}; o deste token é {role}.',
      otherPlant: 'Este token é da fábrica {own}, e não de {named}.',
      otherStage: 'Este token é do setor {own}, e não de {named}.',
      otherCentre: 'Este token é do centro {own}, e não de {named}.',
      lostCentre:
        'Este token é do centro {centre}, que não existe mais em {stage}. Pareie o terminal de novo.',
      otherEventType: 'Um terminal só pode enviar {allowed}; este evento é {type}.',
      onlyTerminalTokens: 'Um planejador só pode gerenciar tokens de terminal, e apenas os da sua fábrica.',
    },
    request: {
      body: 'O corpo da requisição',
      query: 'A consulta',
      itself: 'A requisição',
      tooDeep: '{whole} tem mais de {limit} níveis de aninhamento.',
      tooLarge: 'O conteúdo passa do limite de {limit} MiB. Envie em partes.',
      unreadable: 'Não foi possível ler o corpo da requisição: {cause}.',
      notUtf8: 'O corpo da requisição não está em UTF-8, como o JSON exige.',
      empty: 'O corpo da requisição está vazio, e deve ser JSON.',
      notJson: 'O corpo da requisição não é um JSON válido: {cause}.',
      refused: 'A requisição foi recusada: {cause}',
      badPeriod: 'O período deve ser um número inteiro, mas é {period}.',
      plantChanged: 'A fábrica {plant} foi alterada depois de lida. Leia-a de novo e refaça a alteração.',
      plantMissing: 'Não existe uma fábrica {plant} para substituir.',
      plantExists: 'Já existe uma fábrica {plant}.',
      otherPlantId: 'é {id}, mas a URL indica {plant}',
    },
    overLimit: {
      requests:
        'Passou do limite de {limit} requisições com um mesmo token em {window} s. Tente de novo em {seconds} s.',
      requestsWithoutToken:
        'Passou do limite de {limit} requisições sem token válido de um mesmo endereço em {window} s. Tente de novo em {seconds} s.',
      events: 'A requisição tem {count} eventos; o limite é {limit}.',
      streams: 'Este gateway já está no limite de {limit} conexões ao vivo. Tente de novo em instantes.',
      questions: 'Já há {limit} consultas como esta na fila, que é o limite. Tente de novo em instantes.',
      answerTime: 'A resposta levou mais que o limite de {seconds} s. Faça uma consulta menor.',
      studyRolls:
        'O estudo tem {count} viradas, acima do limite de {limit} de um servidor. Peça menos períodos, sementes ou variantes, ou use pbc simulate.',
    },
    notFound: {
      route: 'Não existe a rota {method} {path}. Veja /openapi.json no gateway.',
      parameter: 'Não existe nada com {name} igual a {value}.',
      plant: 'Não existe a fábrica {plant}. Crie-a primeiro, com PUT ou pbc apply.',
      centre: 'A requisição indica {centre}, que não é um centro desta fábrica.',
      order: 'Não existe o pedido {order} nesta fábrica.',
      unplacedOrder:
        'O pedido {order} ainda não foi registrado. Até lá, seus outros eventos ficam em espera.',
      token: 'Não existe token com o id {id}.',
      deadLetter: 'Não existe o evento rejeitado {id}.',
      strayLetter: 'Não existe o evento rejeitado {id} entre os que não têm fábrica conhecida.',
      webApp: 'O aplicativo web não foi compilado. Execute npm run build.',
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
    intake: {
      event: 'o evento',
      tooLarge: 'tem mais de {limit} bytes',
      notUtf8: 'não está em UTF-8, como o JSON exige',
      empty: 'está vazio',
      notJson: 'não é um JSON válido: {cause}',
      headerNotUtf8: 'tem um cabeçalho {header} que não está em UTF-8',
      notObject: 'o evento deve ser um único objeto JSON',
      badSubject: '{faults}; no Kafka, é ele que indica a fábrica',
      unknownPlant: 'subject indica a fábrica {plant}, que não existe',
      notApplied: 'não foi possível aplicar o evento: {cause}',
      noEvents: 'Nenhum evento era válido: a lista está vazia.',
      noneValid: 'Nenhum evento era válido: {count, plural, =1 {} other {no primeiro, }}{reason}.',
      notReplayable: 'Não é um evento que possa ser reenviado: {reason}.',
      noPlantToReplay:
        'Ele não indica nenhuma fábrica, então precisa ser corrigido e enviado de novo: {reason}.',
    },
    awaiting: {
      order: 'seu pedido ainda não foi registrado',
      report: 'não chegou nenhum apontamento que ele possa desfazer',
    },
    rollRequest: {
      notFirst: 'Ainda não há período aberto, então o próximo a abrir é o {next}, e não o {asked}.',
      notNext: 'O período {period} está aberto, então o próximo a abrir é o {next}, e não o {asked}.',
      previewOfOtherPeriod: 'A prévia {preview} é do período {next}, e não do {asked}.',
      alreadyOpened: 'O período {period} já foi aberto, e não com a prévia {preview}.',
      previewGone:
        'Não existe a prévia {preview} para o período {period}. Uma prévia vale até a próxima virada, e só as {kept} mais recentes são guardadas. Revise a próxima leva de novo.',
      noPreviewToRevise:
        'Não existe a prévia {preview} para o próximo período. Revise a próxima leva de novo.',
      openingWithOther:
        'O período {period} está sendo aberto com a prévia {other}, e não com a prévia {preview}.',
      stillOwed:
        'O período {period} ainda não foi aberto. A virada continua pendente e será feita assim que um serviço de planejamento puder fazê-la.',
    },
    moveRefused: {
      planChanged: 'Nada foi movido: o plano mudou desde a prévia. Confira de novo.',
      plantBusy:
        'Nada foi movido, porque a fábrica está em virada ou sendo editada. Tente de novo em instantes.',
      ended: 'O pedido {order} não pode ir para lá: está concluído ou cancelado.',
      held: 'O pedido {order} não pode ir para lá: está retido.',
      released: 'O pedido {order} não pode ir para lá: já foi liberado.',
      unplannable: 'O pedido {order} não pode ir para lá: não cabe em nenhum período.',
      leadTime: 'O pedido {order} não pode ir para lá: seu tempo de produção é longo demais para isso.',
      earliestStart: 'O pedido {order} não pode ir para lá: ele não pode começar tão cedo.',
      madeParts:
        'O pedido {order} não pode ir para lá: um material de que ele precisa não fica pronto a tempo.',
      tooFar: 'O pedido {order} não pode ir para lá: esse período está distante demais.',
      noRoom:
        'O pedido {order} não pode ir para lá: o trabalho liberado e o fixado não deixam capacidade ou material para ele.',
    },
    scenarioRefused: {
      step: 'Nada foi aplicado, por causa de {step}: {reason}.',
      idInUse: 'Nada foi aplicado: outras mudanças já foram aplicadas com este id. Use um id novo.',
    },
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
    database: {
      unusable: 'Não foi possível usar o banco de dados: {cause}.',
      notUtf8: "O banco de dados usa a codificação {encoding}. Crie-o com ENCODING 'UTF8'.",
      newer:
        'O banco de dados foi usado por último por um pbc-planner mais novo (migração {migration}). Atualize este.',
    },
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
    dataFolder: {
      unusable: 'Não foi possível usar a pasta de dados {folder}: {cause}. Escolha outra com --data.',
      failed: 'Não foi possível usar a pasta de dados {folder}: {cause}',
      isFile: 'é um arquivo, e não uma pasta',
      underFile: 'parte do caminho é um arquivo, e não uma pasta',
      forbidden: 'este usuário não pode gravar nela',
      readOnly: 'o sistema de arquivos é somente leitura',
      full: 'o disco está cheio',
      longPath: 'o caminho é longo demais para este sistema',
      inUse:
        'A pasta de dados {folder} está em uso por outro pbc (pid {pid}). Pare-o primeiro, ou escolha outra pasta com --data.',
    },
    embeddedServer: {
      noPackage:
        'O PostgreSQL embutido precisa do pacote {name}, que não está instalado. Instale de novo com as dependências opcionais, {otherwise}.',
      useOwn: 'ponha o PostgreSQL {version} no PATH ou defina DATABASE_URL para usar um servidor seu',
      cannotRun:
        'O PostgreSQL embutido não roda aqui{user, select, own {} other { como usuário {user}}}, nem onde está instalado, nem a partir de uma cópia (no Linux ele precisa da glibc, que o Alpine não tem). Corrija um dos casos abaixo, {otherwise}.',
      unsafePlace: 'outros usuários podem alterar {folder}',
      badPath: 'o initdb não roda a partir de um caminho com " $ ` ou \\',
      otherProgram: '"{found}" não é uma versão final do PostgreSQL {version}',
      programFailed: '{program} terminou com {exit}: {complaint}',
      signal: 'sinal {signal}',
      status: 'código {status}',
      otherOwner:
        'O banco de dados em {folder} pertence ao usuário {owner}, e o pbc roda como usuário {user}. Execute o pbc com o usuário que o criou, ou assuma-o com chown -R.',
      notCluster:
        '{folder} não é um cluster do PostgreSQL: não tem o arquivo PG_VERSION. Tire-o dali, ou escolha outra pasta com --data.',
      otherVersion:
        'O banco de dados em {folder} foi criado pelo PostgreSQL {found}, e este pbc tem o PostgreSQL {version}. Abra-o com o pbc que o criou, ou converta-o com pg_upgrade.',
      notCreated: 'Não foi possível criar o banco de dados em {folder}: {cause}',
      namelessUser:
        'O PostgreSQL precisa de um usuário com nome. Inclua este em /etc/passwd, execute o pbc com um usuário listado ali ou defina DATABASE_URL.',
      notHandedOver:
        'O PostgreSQL não roda como root, e não foi possível passar seus arquivos ao usuário {user} ({cause}). Execute o pbc como usuário comum, ou defina DATABASE_URL.',
      leftovers:
        'Processos de um PostgreSQL anterior ainda usam {folder} (pid {pids}). Encerre-os e inicie de novo.',
      notStarted: 'O PostgreSQL embutido não iniciou ({exit}). Trecho de {log}:\n{lines}',
      crashed: 'O PostgreSQL embutido terminou de forma inesperada ({exit}). Trecho de {log}:\n{lines}',
      passwordLost: 'A senha do banco de dados em {folder} se perdeu. Reinicie o pbc, que cria uma nova.',
      stillStarting:
        'O pbc com pid {pid} ainda está iniciando seu banco de dados em {folder}. Tente mais tarde.',
    },
  },
  commands: {},
  screens: {},
};
