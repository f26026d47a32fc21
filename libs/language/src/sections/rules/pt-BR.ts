export default {
  server: {
    schema: {
      controlCharacters: 'não pode ter caracteres de controle',
      outerSpace: 'não pode começar nem terminar com espaço',
      notForUrl: 'não pode fazer parte de uma URL',
      brokenCharacters: 'não pode ter NUL nem caracteres corrompidos',
      notPlantId:
        'deve ter de 1 a 64 letras, algarismos, pontos, hifens ou sublinhados, e começar com letra ou algarismo',
      notStageId:
        'deve ter de 1 a 64 letras, algarismos, espaços ou _ . & ( ) + -, e começar com letra ou algarismo',
      multipleAboveMax: 'não pode passar do máximo (max)',
      repeatedId: 'não pode repetir um id',
      repeatedReason: 'não pode repetir um motivo',
      notDate: 'deve ser uma data que exista, escrita como AAAA-MM-DD',
      notInstant: 'deve ser data e hora com o fuso, como 2027-03-01T07:30:00-03:00',
      notPeriod: 'deve ser um número inteiro de período ou uma data que exista, escrita como AAAA-MM-DD',
      backwardRange: 'não pode vir antes do início (from)',
      productAndMinutes: 'aceita um produto ou minutos próprios, mas não os dois',
      needsWork: 'precisa de um produto, ou de minutos por setor',
      nestedTooDeep: 'tem mais de {limit} níveis de aninhamento',
      tooManyBytes: 'tem mais de {limit} bytes',
      notWindow: 'deve ser um horário de trabalho como "07:00-12:00"',
      notHoliday: 'deve ser uma data escrita como AAAA-MM-DD, ou {range}',
      hoursOrMinutes: 'precisa de horários (hours), ou então de setor (stage) e minutos (minutes)',
      notCapacity: 'deve ser minutos de trabalho (0 ou mais), ou uma lista deles',
      needsCapacity: 'deve ser informada, a menos que o setor tenha centros',
      centresAndCapacity: 'substituem a capacidade e as máquinas do setor, então informe-as em cada centro',
      needsWorkers: 'deve ser informado, a menos que os polivalentes tenham nomes',
      peopleAndWorkers: 'substituem o número de polivalentes (workers), então informe só um dos dois',
      notFamily: 'deve ser um nome, ou nomes por setor',
      notTimeZone: 'deve ser um fuso horário IANA como America/Sao_Paulo',
      notLocale: 'deve ser um idioma e uma região, como pt-BR ou en-US',
      terminalNeedsStage: 'terminal precisa de fábrica e de setor',
      onlyForTerminal: 'vale apenas para o papel terminal',
      notForAdmin: 'não vale para o papel admin, que abrange todas as fábricas',
      notCountOrDate: 'deve ser um número inteiro, ou uma data escrita como AAAA-MM-DD',
    },
    place: {
      notStage: 'indica {name}, que não é um setor desta fábrica',
      unknownStage: 'indica {name}, que não é um setor desta fábrica ({stages})',
      unknown: 'indica {name}, que não é um setor desta fábrica ({stages}) nem um centro ({centres})',
      unknownCentre: 'indica {name}, que não é um centro de {stage} ({centres})',
      noCentres: 'indica {name}, mas {stage} não tem centros',
      twoCentres: 'é {centre}, mas o setor foi informado como o centro {stage}',
      centreRequired: 'deve ser informado, pois {stage} tem vários centros ({centres})',
    },
    routing: {
      unknownProduct: 'indica {name}, que não é um produto desta fábrica',
      noMinutes: 'deve ser maior que 0 em pelo menos um setor',
      noOperationMinutes: 'deve ter mais de 0 minutos em pelo menos um setor',
      noWorkLeft: 'deixaria o pedido sem trabalho em todos os setores',
      setupWithoutMinutes: 'indica {name}, que não tem minutos próprios; informe o setup em {stage}',
      stageAndCentre: 'tem {stage} e também o seu centro {centre}; informe ou o setor ou os centros dele',
      centreAndOperations: 'indica {name}, mas em {stage} valem os minutos das operações',
      centreNotAllowed: 'indica {name}, que não está entre os centros permitidos em {stage}',
      centreLeftOut: 'deixa de fora {centre}, que tem minutos próprios',
    },
    period: {
      noDates:
        'é a data {date}, mas os períodos desta fábrica não têm datas; informe o número do período, ou dê um calendário à fábrica',
      tooFar: 'deve estar a no máximo {years} anos de hoje, mas é {date}',
      notOpened: 'é {period}, um período que ainda não foi aberto',
      emptyRange: 'é {to}, e não há nenhum período de {from} até lá',
    },
    quantity: {
      tooManyDecimals: 'deve ter no máximo {limit, plural, =1 {# casa decimal} other {# casas decimais}}',
      unfitForNewWork: '{fault}; informe a quantidade junto com o novo trabalho',
      units: '{count, plural, =1 {# unidade} other {# unidades}}',
      inUnit: '{count} {unit}',
    },
    absence: {
      unknownPerson: 'indica {name}, que não está entre os polivalentes',
      noPeople: 'indica {name}, mas esta fábrica não tem polivalentes com nome',
    },
    reversal: {
      tooOld: 'indica {id}, que já passou do tempo de retenção e não pode mais ser desfeito',
      notReport: 'indica {id}, que é um {type}, e não um apontamento',
      otherCentre: 'indica {id}, que não é um apontamento deste centro',
      otherStage: 'indica {id}, que é um apontamento de outro setor',
    },
    orderState: {
      closed: 'está encerrado; reabra-o (pbc.order.reopened) para continuar',
      cancelled: 'está cancelado; reabra-o (pbc.order.reopened) para continuar',
      done: 'está concluído; aumente a quantidade ou devolva trabalho para continuar',
      heldNotEnded: 'está suspenso; retome-o (pbc.order.resumed) para continuar',
      held: 'está suspenso; retome-o (pbc.order.resumed) primeiro',
      unreleasable: 'não pode ser liberado. {why}',
      alreadyPlaced:
        'já foi lançado com outros dados; altere-o (pbc.order.changed), ou dê um código próprio à segunda linha do pedido',
      raisedAfterClosing:
        'teve a quantidade aumentada pela revisão {raised}; dê ao encerramento uma revisão maior que {closed}',
    },
    split: {
      tooMany: 'já teve {limit} divisões, que é o limite',
      tooDeep: 'vem de {limit} divisões sucessivas, que é o limite',
      takesAllUnits: 'deve ser menor que a quantidade do pedido ({ordered}), mas é {quantity}',
      idTaken: 'é {id}, que já pertence a outro pedido',
      giveOwnId: 'dê um código próprio ao novo pedido',
    },
    work: {
      notAtStage: 'indica {name}, onde o pedido não tem trabalho',
      otherCentres: 'indica {name}, mas o trabalho do pedido em {stage} é de {centres}',
      unknownOperation: 'indica {name}, que não é uma das operações do pedido em {stage} ({operations})',
    },
    rework: {
      tooMany: 'já teve {limit} devoluções de trabalho, que é o limite',
      laterStage: 'deve ser {stage} ou um setor anterior, mas é {to}',
      sideBySide:
        'indica {name}, mas o retrabalho é feito por todos os centros que trabalham lado a lado; devolva para {stage}',
      otherCentre:
        'indica {name}, mas o retrabalho vai para o centro que está com o lote; devolva para {stage} e depois transfira',
      moreThanOrdered:
        'é {quantity}, mas o pedido tem só {most, plural, =1 {{most} unidade} other {{most} unidades}}',
      moreThanMade:
        'é {quantity}, mas até então {stage} {made, plural, =0 {não tinha feito nenhuma unidade boa} =1 {tinha feito só {made} unidade boa} other {tinha feito só {made} unidades boas}}',
    },
    transfer: {
      tooMany: 'já teve {limit} transferências de trabalho, que é o limite',
      noWorkLeft: 'não tem mais trabalho liberado em {place}',
      nothingReleased:
        'não tem lote liberado; para escolher o centro de um lote em rascunho, informe os centros do pedido',
      lotNotReleased:
        'não tem o lote {lot} liberado; para escolher o centro de um lote em rascunho, informe os centros do pedido',
      sideBySide: 'indica {name}, onde cada centro ({centres}) tem de fazer a sua parte',
      centreNotAllowed: 'indica {name}, mas o pedido só pode ir para {centres}',
    },
    plantFile: {
      repeatedId: 'repete {id}',
      tooManyCentres: 'têm {count} centros, e o limite é {limit}',
      idOfStage: 'é {id}, que é o id de um setor',
      idOfCentre: 'é {id}, que é o id de outro centro',
      aliasOfStage: 'é {alias}, que já designa o setor {owner}',
      aliasOfCentre: 'é {alias}, que já designa o centro {owner}',
    },
    plantEdit: {
      stageHasReleasedWork:
        'remove {stage}, o que deixaria parado o trabalho liberado {count, plural, =1 {do pedido} other {dos pedidos}} {orders}; termine ou cancele esse trabalho primeiro',
      stageHasMinutes:
        'remove {stage}, que tem minutos {count, plural, =1 {no pedido {orders}; altere-o ou cancele-o} other {nos pedidos {orders}; altere-os ou cancele-os}} primeiro',
      sequenceHasReleasedWork:
        'muda a sequência dos setores, o que deixaria parado o trabalho liberado {count, plural, =1 {do pedido} other {dos pedidos}} {orders}; termine ou cancele esse trabalho primeiro',
      centreHasReleasedWork:
        'remove o centro {centre}, que tem trabalho liberado {count, plural, =1 {do pedido} other {dos pedidos}} {orders}; transfira ou termine esse trabalho primeiro',
      centreHasMinutes:
        'remove o centro {centre}, que tem minutos {count, plural, =1 {no pedido {orders}; altere-o ou cancele-o} other {nos pedidos {orders}; altere-os ou cancele-os}} primeiro',
      operationsReported:
        'deixa de fora operações que foram apontadas {count, plural, =1 {no pedido} other {nos pedidos}} {orders}',
      productNeeded:
        'remove {product}, que ainda é usado {count, plural, =1 {pelo pedido em aberto} other {pelos pedidos em aberto}} {orders}',
      tooFewDecimals:
        'não basta para as quantidades {count, plural, =1 {do pedido em aberto} other {dos pedidos em aberto}} {orders}',
      ordersHaveDates:
        'é necessário para as datas {count, plural, =1 {do pedido em aberto} other {dos pedidos em aberto}} {orders}',
      receiptsHaveDates: 'é necessário para as datas dos recebimentos previstos ({receipts})',
    },
    bill: {
      unknownPart:
        'indica {name}, que não é material nem produto desta fábrica e não está em nenhuma lista de materiais',
      partIsProduct: 'é {id}, que é um produto',
      idleStage:
        'indica {name}, onde o produto não tem minutos; liste os materiais em um setor que trabalhe nele',
      circular: 'formam uma lista de materiais circular: {loop}',
      moreInLoop: '… mais {count}',
      tooDeep: 'passam do limite de {limit} níveis',
      tooManyUnits: 'passam do limite de {limit} unidades para fazer uma',
      tooLongLead: 'passam do limite de {limit} períodos seguidos de prazo de reposição',
      tooManyComponents: 'passam do limite de {limit} materiais diferentes',
    },
    calendar: {
      overlappingWindows: 'tem horários que se sobrepõem: {first} e {second}',
      windowsOutOfSequence:
        'tem {first} e {second} fora de ordem; liste os horários na ordem em que são trabalhados',
      dayTooLong: 'cobre mais de 24 horas',
      noWindows: 'não tem horário de trabalho em nenhum dia da semana',
      runsIntoNextDay:
        'termina depois do início de {weekday, select, mon {segunda-feira} tue {terça-feira} wed {quarta-feira} thu {quinta-feira} fri {sexta-feira} sat {sábado} other {domingo}}, em {window}',
      holidayLength: 'deve durar de 1 a {limit} dias, mas vai de {from} a {to}',
      repeatedOverride: 'repete uma exceção anterior para {day}',
      minutesOnClosedDay: 'dá minutos em {date}, que não tem horário de trabalho',
      overlapsOtherDay: 'se sobrepõe a um dia vizinho de {date}',
    },
    periodMention: {
      in: '{kind, select, date {em {when}} week {na semana de {when}} other {no período {when}}}',
      before:
        '{kind, select, date {antes de {when}} week {antes da semana de {when}} other {antes do período {when}}}',
      until: '{kind, select, date {até {when}} week {até a semana de {when}} other {até o período {when}}}',
      by: '{kind, select, date {até {when}} week {até a semana de {when}} other {até o período {when}}}',
      for: '{kind, select, date {para {when}} week {para a semana de {when}} other {para o período {when}}}',
      pinnedTo: '{kind, select, date {para {when}} week {na semana de {when}} other {no período {when}}}',
      from: '{kind, select, date {de {when}} week {da semana de {when}} other {do período {when}}}',
      movedTo: '{kind, select, date {para {when}} week {para a de {when}} other {para o {when}}}',
      wouldBe: '{kind, select, date {em {when}} week {na semana de {when}} other {no período {when}}}',
      asked:
        '{kind, select, date {Terminar em {when}} week {Terminar na semana de {when}} other {Terminar no período {when}}}',
      withDate: '{period} ({date})',
      length:
        '{kind, select, day {{count, plural, =1 {# dia} other {# dias}}} week {{count, plural, =1 {# semana} other {# semanas}}} shift {{count, plural, =1 {# turno} other {# turnos}}} other {{count, plural, =1 {# período} other {# períodos}}}}',
    },
    flag: {
      upstreamUnreported:
        '{stage} apontou {reported, plural, =1 {{reported} boa} other {{reported} boas}}, mas os setores seguintes já receberam {proven}, e é essa a quantidade que conta como feita.',
      surplus:
        '{stage} apontou {reported, plural, =1 {{reported} boa} other {{reported} boas}}, {spare} a mais que o necessário.',
      cancelledAfterStart:
        'Foi cancelado com o trabalho já iniciado; unidades prontas: {good} de {quantity}.',
      workedBeforeRelease: 'Houve apontamento antes de o pedido ser liberado.',
      changedAfterStart:
        'A quantidade foi reduzida ou o trabalho foi alterado após a liberação, e a produção já começou.',
      pinMissedByRelease: 'Está fixado {pinned}, mas foi liberado para terminar {finish}.',
      pinTooEarly: 'Está fixado {pinned}, mas não pode terminar {earliest}.',
      pinWithoutRoom: 'Está fixado {pinned}, onde não há capacidade para ele.',
      stalled: 'O lote {lot} espera em {place}, que não tem capacidade para ele em nenhum período à frente.',
      dormant:
        '{stage} está com {amount} e tem capacidade há {periods}, mas não apontou nada. Encerre o pedido se estiver completo, ou aponte o trabalho.',
      awaitingMaterial: 'O lote {lot} espera por {amount} de {part} em {stage}. {cause}',
      belowZero:
        'A produção usou {quantity} a mais do que foi contado e recebido. Faça uma contagem, ou lance o recebimento que falta.',
      receiptOverdue:
        'O recebimento {receipt} deveria ter chegado {due}, e ainda falta chegar {quantity}. Registre a chegada, ou dê a ele um novo prazo.',
    },
    supply: {
      overdue: 'O recebimento {receipt} está atrasado, e o plano conta com ele {period}.',
      expected: 'O recebimento {receipt} traz o material {period}.',
      toBuy:
        'Nem o estoque nem os recebimentos cobrem a falta a tempo; se for comprado agora, o material chega {period}.',
      toMake:
        'Nem o estoque nem os recebimentos cobrem a falta a tempo; se for iniciado agora, o material fica pronto {period}.',
      holdsRelease: 'O lote será liberado quando o material estiver previsto ou em estoque.',
    },
    unplannableLot: {
      noWork: 'Não tem trabalho em nenhum setor da fábrica',
      tooManyLots:
        'Seriam necessários {count} lotes, e o limite é {limit}. Aumente o tamanho do lote (lotSize), ou divida o pedido',
      noCentre: 'Só pode ir para {centres}, e {stage} não tem esse centro',
      leadTooLong:
        'Precisa de {needed} minutos de espera em {place}, e a permanência mais longa tem {total} ({periods} × {each}). Aumente a permanência máxima (maxSpan)',
      workTooLong:
        'Precisa de {needed} minutos em {place}, e a permanência mais longa tem {total} ({periods} × {each}). Divida o pedido, ou aumente a permanência máxima (maxSpan) ou a capacidade do setor',
      noRoom:
        'Precisa de {needed} minutos por período em {place}, que tem {lasting} daqui em diante, e nenhum período anterior tem capacidade livre',
    },
  },
  commands: {},
  screens: {},
};
