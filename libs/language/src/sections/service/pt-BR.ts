export default {
  server: {
    httpStatus: {
      badRequest: 'Requisição inválida',
      unauthorized: 'Não autenticado',
      forbidden: 'Sem permissão',
      notFound: 'Não encontrado',
      conflict: 'Conflito',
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
  },
  commands: {},
  screens: {},
};
