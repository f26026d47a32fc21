export default {
  server: {
    solverUnplannable: {
      tooFarAhead: 'Não termina antes do período {period}, que está longe demais para planejar.',
      noRoom: 'Nenhum período tem espaço para ele em todos os setores.',
      noCentre: 'Nenhum centro de {stage} pode recebê-lo.',
      longestStay: '{place}, mesmo ficando {periods} períodos',
      tooLarge:
        'Precisa de {minutes} min por período em {place}; {holder, select, machine {uma máquina} centre {um centro} other {um período}} tem no máximo {most}.',
      closes: 'Precisa de {minutes} min por período em {place}, que fecha antes de haver espaço para ele.',
      capacityDrops:
        'Precisa de {minutes} min por período em {place}, que cai para {usual} min antes de haver espaço para ele.',
      noBankCredit:
        'Precisa de {minutes} min por período em {place}; {holder, select, machine {uma máquina} centre {um centro} other {um período}} tem {usual}, e o banco de horas não tem saldo para o resto.',
      partLacking:
        'Precisa de {quantity} do material {part}; estoque e recebimentos somam {supply}, e não é possível comprar mais.',
      partTaken:
        'Precisa de {quantity} do material {part}; os outros pedidos deixam {left}, e não é possível comprar mais.',
      followsLot: 'Vem depois do lote {lot}, que não pode ser planejado. {reason}',
    },
    solverPin: {
      tooSoon:
        'Está fixado no período {period}, mas, começando no período {start}, não termina antes do período {finish}.',
      pastHorizon: 'Está fixado no período {period}, mas o horizonte acaba no período {last}.',
      closed:
        'Está fixado no período {period} e precisa de {minutes} min em {place} no período {at}, quando ali não há expediente.',
      tooLarge:
        'Está fixado no período {period} e precisa de {minutes} min em {place} no período {at}, onde a sobra é de {left}.',
      otherPins:
        'Está fixado no período {period} e precisa de {minutes} min em {place} no período {at}, onde outros pedidos fixados deixam {left}.',
      oneMachine:
        'Está fixado no período {period} e precisa de {minutes} min em {place} no período {at}, onde uma máquina tem {most}.',
      partLacking:
        'Está fixado no período {period}, e há falta de {quantity} do material {part} no período {at}.',
      lotSequence:
        'Está fixado no período {period}, e assim os lotes do pedido não podem começar na sua sequência.',
      overdrawsBank:
        'Está fixado no período {period}, onde estoura o banco de horas, e não foram encontrados outros pedidos que gerem o saldo.',
      noRoom: 'Está fixado no período {period}, onde não há centros nem polivalentes com espaço para ele.',
    },
    solverFailure: {
      overran: 'O otimizador passou do seu limite de tempo.',
      exited: 'O otimizador parou com o código {code}.',
      crashed: 'O otimizador falhou: {cause}',
      failedCheck: 'O plano não passou na verificação: {faults}',
    },
    solverSubject: {
      problem: 'O problema',
      pool: 'A equipe de polivalentes',
      bank: 'O banco de horas',
      stage: 'Setor',
      centre: '{stage}, centro',
      order: 'Pedido',
      part: 'Material',
      person: 'Pessoa',
      numbered: '{kind} número {number}',
      list: 'uma lista de {count}',
    },
    solverProblem: {
      more: '… e mais {count}.',
      missing: '{subject} está faltando, mas {rule}.',
      wrong: '{subject} é {value}, mas {rule}.',
      unknownName:
        '{subject} cita {kind, select, stages {o setor} places {o setor ou centro} parts {o material} other {o centro}} {name}, que não existe. {hint}',
      knownNames:
        'Os {kind, select, stages {setores} places {setores e centros} parts {materiais} centres {centros de {stage}} other {centros, e os setores sem centros,}} são {names}.',
      noNames:
        'Não há {kind, select, stages {setores} places {setores nem centros} parts {materiais} centres {centros de {stage}} other {centros nem setores sem centros}}.',
      misspeltField: '{subject}: campo desconhecido {field}. Você quis dizer "{meant}"?',
      duplicateId: '{subject}: id repetido, usado pelo número {first} e pelo número {second}.',
      idOfStage: '{subject}: id repetido, já usado por um setor.',
      idOfCentre: '{subject}: id repetido, já usado por um centro de {stage}.',
      skipsEveryStage: '{subject}: spans é 0 em todos os setores, mas deve restar pelo menos um setor.',
      stageAndCentre:
        '{subject}: tem minutos ou setup tanto para o setor {stage} quanto para o seu centro {centre}. Informe tudo por setor, para qualquer um dos centros, ou tudo por centro.',
      tooManyOrders: 'O problema tem {count} pedidos, mas pode ter no máximo {limit}.',
      tooManyCentres: 'O problema tem {count} centros, mas pode ter no máximo {limit}.',
      tooManyCycles:
        'O problema: cycles é {cycles}, mas {count} {kind, select, stages {setores} other {setores e centros}} permitem um horizonte de no máximo {limit} períodos.',
      staysTooLong: 'O problema é grande demais: seus pedidos ficam mais de {limit} períodos ao todo.',
      tooLargeForModel: 'O problema é grande demais para ser escrito como modelo.',
      openingDebt:
        'O banco de horas: não foi encontrado um plano que pague a dívida inicial do {kind, select, centre {centro} other {setor}} "{id}"; a dívida fica em {minutes} min. Permita horas extras ou planeje mais ciclos.',
    },
    solverRule: {
      notFinite: 'deve ser um número finito',
      notFiniteWhole: 'deve ser um número inteiro finito',
      negative: 'não pode ser negativo',
      notText: 'deve ser texto; ponha um número entre aspas',
      notNumbersByStage: 'deve ser um objeto de números por setor',
      notMinutesByFamily: 'deve ser um objeto de minutos por família',
      notCentreListsByStage: 'deve ser um objeto de listas de centros por setor',
      notCentresByStage: 'deve ser um objeto de centros por setor',
      noEntry: 'deve ter pelo menos um item',
      namesNoCentre: 'deve citar pelo menos um centro',
      noCentre: 'deve ter pelo menos um centro',
      noStage: 'deve ter pelo menos um setor',
      tooManyStages: 'deve ter no máximo {limit} setores',
      notSetups: 'deve ser "lot" ou "family"',
      notFamily: 'deve ser um nome, ou um objeto de nomes por setor; ponha um número entre aspas',
      notPlaces: 'deve ser uma lista de setores e centros',
      notStages: 'deve ser uma lista de setores',
      notOrders: 'deve ser uma lista de pedidos',
      notGoal: 'deve ter kind "roll" ou "replan"',
      notProblem: 'deve ser um objeto com "stages" e "orders"',
      skipsWork: 'ele não pode pular um setor onde tem {minutes} min de trabalho',
      stageWithoutCentres: 'esse setor não tem centros',
      repeatedCentre: 'cita {centre} duas vezes',
      centreLeftOut: 'deixa de fora {centre}, onde o pedido tem minutos',
      lotsDisagree: 'os lotes de {order} devem coincidir, e {lot} tem {value}',
      notOwnLot: 'deve ser {order}, pois {lot} é um lote dele',
      needsFamilySetups: 'exige um setor com setups: "family"',
      belongsToCentres: 'o setor tem centros: informe isso em cada um deles',
      noWorkers: 'deve ser um número inteiro, a menos que haja people',
      workersAndPeople: 'a equipe tem people: informe um ou outro',
      endsBeforeStart: 'não pode ser antes de from, que é {from}',
    },
    deskWords: {
      and: '{first} e {second}',
      amount: '{quantity} de {part}',
      amountInUnit: '{quantity} {unit} de {part}',
      moreParts: 'e mais {count}',
      broughtByNothing: '{amount}, sem previsão de chegada',
      broughtByReceipt: '{amount}, que o recebimento {receipt} traz no período {period}',
      broughtByPurchase: '{amount}, que uma compra feita agora traz no período {period}',
      broughtByMaking: '{amount}, que uma produção iniciada agora entrega no período {period}',
      moved: '{order} do período {from} para o {to}',
      movedOut: '{order} para fora do plano',
      moreMoved: 'mais {count}',
      body: 'O corpo da requisição',
    },
    promise: {
      finish: 'Pode terminar no período {period} sem atrasar nenhum outro pedido.',
      finishOn: 'Pode terminar no período {period} ({date}) sem atrasar nenhum outro pedido.',
      parts: 'Espera por {parts}.',
      leadTime:
        'É o seu tempo de processo, de {periods, plural, =1 {# período} other {# períodos}} a partir da próxima liberação.',
      earliestStart: 'Não pode começar antes do período {period}.',
      capacity: 'Com capacidade ilimitada, seria no período {period}.',
      inLots: 'Sai em {lots} lotes, a partir do período {period}.',
      purchase: '{amount} até o período {period}',
      countsOnPurchases:
        'Conta com a compra de {purchases}, e só é liberado quando esse recebimento estiver previsto.',
      untrackedPart:
        'precisa de {amount} no período {neededIn}, e uma compra feita agora chegaria no período {availableIn}',
      countsOnUntracked: 'Só vale se houver estoque que não é controlado aqui: {parts}.',
      othersMakeWay:
        '{orders, plural, =1 {# pedido com folga cederia} other {# pedidos com folga cederiam}} o lugar.',
      rollsOwed:
        'A fábrica está {rolls, plural, =1 {# virada} other {# viradas}} atrás do calendário; esta resposta conta com as viradas que faltam.',
      askedIsFree: 'Terminar no período {due}, como solicitado, não prejudica ninguém.',
      askedIsCostly:
        'Terminar no período {due} aumentaria em {tardiness} o atraso total dos outros pedidos, passando {moves}.',
      askedIsTooSoon:
        'Não dá para terminar no período {due}: mesmo sozinho na fábrica, termina no período {soonest}.',
      askedHasNoRoom:
        'Não dá para terminar no período {due}: setores fechados, trabalho liberado ou pedidos fixados não deixam espaço.',
      askedLacksParts:
        'Não dá para terminar no período {due}: materiais, setores fechados, trabalho liberado ou pedidos fixados não deixam espaço.',
      none: 'Não é possível prometer um término. {reason}',
      maxEarliness:
        'Leva {periods} períodos, e maxEarliness só o deixa começar tarde demais para qualquer prazo.',
    },
    late: {
      finish: 'Termina no período {period}, com {late, plural, =1 {# período} other {# períodos}} de atraso.',
      held: 'Está suspenso, e o prazo era o período {due}. Fica fora do plano até ser retomado.',
      scrap:
        'Perdeu {units, plural, =1 {# unidade} other {# unidades}} como refugo{isKnown, select, yes { em {stage}} other {}} e espera o lote de reposição.',
      rework:
        'Teve {units, plural, =1 {# unidade devolvida} other {# unidades devolvidas}} para retrabalho, da última vez para {stage}, no período {period}.',
      wasHeld: 'Ficou suspenso até o período {period}.',
      waitedForMaterial: 'Pelo seu início mais cedo, teve de esperar material até o período {period}.',
      earliestFinish: 'Não termina antes do período {finish}.',
      parts: 'Espera por {parts}. Por isso não termina antes do período {finish}.',
      alsoParts: 'Também espera por {parts}.',
      leadTime:
        'O tempo de processo é longo demais: o que falta pode começar no período {start} e leva {periods, plural, =1 {# período} other {# períodos}}, então não termina antes do período {finish}.',
      material:
        'Espera material até o período {start} e depois leva {periods, plural, =1 {# período} other {# períodos}}, então não termina antes do período {finish}.',
      releasedLate:
        'Foi liberado no período {start} e leva {periods, plural, =1 {# período} other {# períodos}}, então não termina antes do período {finish}.',
      pinned: 'Está fixado no período {finish}.',
      notMoved:
        'Há espaço para terminar no período {finish}. O último plano não o moveu, como acontece quando o ganho não passa de moveCost.',
      express:
        'Ficou para trás no chão de fábrica e virou trabalho expresso, que não termina antes do período {finish}.',
      cellMinutes: '{minutes, plural, =1 {# minuto} other {# minutos}} em {place} no período {period}',
      oneMachine: 'Um lote roda em uma máquina de cada vez. Precisa de {need}, onde uma máquina tem {free}.',
      capacity:
        '{lots, plural, =0 {Precisa} =1 {Precisa} other {Tem # lotes por terminar e precisa}} de {need}, onde a sobra é de {free}{express, plural, =0 {} =1 {, depois de # minuto de trabalho expresso} other {, depois de # minutos de trabalho expresso}}.',
      furtherDelay:
        'A espera por capacidade acrescenta {periods, plural, =1 {# período} other {# períodos}}.',
      noMinutesHelp: 'Minutos extras não o colocam no prazo.',
      inCell: 'em {place} no período {period}',
      minutesInCell: '{minutes} em {place} no período {period}',
      minutesHelp:
        'Com mais {minutes, plural, =1 {# minuto} other {# minutos}} {where}, haveria espaço para terminar no prazo.',
      aboutMinutesHelp:
        'Com cerca de {minutes, plural, =1 {# minuto} other {# minutos}} a mais {where}, haveria espaço para terminar no prazo.',
    },
    advice: {
      remedy: 'Para terminar no período {period}, {steps}.',
      andThen: '{first}, e {second}',
      receipt: 'o recebimento {receipt} ({amount}) até o período {period}',
      getReceipts: 'consiga {receipts}',
      expedite: 'torne-o urgente',
      pin: 'fixe-o nesse período',
      pinLastLot: 'fixe o último lote no período {period}',
      addMinutes: 'acrescente {cells}',
      nobodyPays: 'Nenhum outro pedido precisa terminar mais tarde.',
      othersPay: 'Isso aumenta em {tardiness} o atraso total dos outros pedidos, passando {moves}.',
      othersMove: 'Isso não aumenta o atraso total, e passa {moves}.',
      duePassed: 'Nada o coloca no prazo, pois o prazo já passou.',
      dormant:
        'Não há solução enquanto o trabalho estiver sem movimento: aponte esse trabalho ou encerre o pedido.',
      noRemedy:
        'Não foi encontrada hora extra, fixação ou urgência que o coloque no prazo. Combine um prazo maior.',
      notSought: 'Consulte só este pedido para obter uma solução.',
    },
    whatIf: {
      tardinessStays: 'O atraso total continua em {to}, e o número de pedidos atrasados {lateOrders}.',
      tardinessFalls: 'O atraso total cai de {from} para {to}, e o número de pedidos atrasados {lateOrders}.',
      tardinessRises:
        'O atraso total sobe de {from} para {to}, e o número de pedidos atrasados {lateOrders}.',
      stays: 'continua em {to}',
      falls: 'cai de {from} para {to}',
      rises: 'sobe de {from} para {to}',
      unplannable:
        'O número de pedidos que não podem ser planejados, e que não entram no atraso total, {course}.',
      shifted: 'O término muda para {orders, plural, =1 {# pedido} other {# pedidos}}.',
    },
    scenarioFault: {
      stageAndCentre: 'tem tanto {stage} quanto o seu centro {centre}; informe o setor ou os seus centros',
      periodClosed: 'é {period}, que já foi fechado',
      tooMuchOvertime:
        'abrange {cells} células, acima do limite de {limit}; use usualCapacity para uma mudança permanente',
      idTaken: 'é {order}, que já é de outro pedido; dê a ele um id próprio',
      unknownOrder: 'cita {order}, que não é um pedido desta fábrica',
      notInDraft: 'cita {order}, que não está no rascunho e por isso não pode ser fixado',
      orderDone: 'cita {order}, que já está concluído',
      noEffect: 'não pode ter efeito: {reason}',
    },
    batchRevision: {
      held: 'cita {order}, que está suspenso',
      notOpen: 'cita {order}, que não é um pedido em aberto',
      tooEarly: 'cita {order}, que não pode começar antes do período {period}',
      noLotLeft: 'cita {order}, que não tem mais lotes a liberar',
      noPlace: 'cita {order}, que não tem lugar no plano',
      notInBatch: 'cita {order}, que não está na leva',
      alsoTakenOut: 'cita {order}, que também está sendo retirado',
      goesAnyway: 'cita {order}, que é urgente ou tem retrabalho e por isso sai de qualquer forma',
      lacksPart: 'cita {order}, que precisa de mais {part} do que há em estoque ou previsto',
    },
    incident: {
      breakdown: 'quebra em {place}: {minutes} minutos por período até o período {period}',
      scrap: 'refugo em {stage}: {quantity} do pedido {order}',
      reworkHere: 'retrabalho em {stage}: {quantity} do pedido {order} para refazer',
      reworkUpstream: 'retrabalho em {stage}: {quantity} do pedido {order} de volta para {to}',
      closedShort: 'encerrado com falta: pedido {order}, com {good} de {quantity}',
      closedUnreported: 'encerrado: pedido {order}, que saiu com um apontamento faltando',
      held: 'suspenso: pedido {order}, motivo: {reason}',
      resumed: 'retomado: pedido {order}',
      expedited: 'urgente: pedido {order}',
      absent: 'ausente: {person}, até o período {period}',
      lateDelivery:
        'entrega atrasada: {receipt}, {amount}, em {periods, plural, =1 {# período} other {# períodos}}',
    },
    studyFault: {
      stageWithoutCapacity: 'O setor {stage} tem trabalho, mas não tem capacidade.',
      centreWithoutCapacity: 'O centro {centre} tem trabalho, mas não tem capacidade.',
      noWork: 'Nenhum produto tem minutos em setor algum.',
    },
    studyVariant: {
      methods: 'Métodos e políticas de capacidade',
      periodLengths: 'Durações de período',
      doublePeriods: 'Períodos duplos',
      constant: 'capacidade constante',
      workers: 'polivalentes',
      bank: 'banco de horas',
      both: 'polivalentes e banco',
      periodLength: '{times} × o período',
      doubled: 'duplo em {stages}',
      noneDoubled: 'sem período duplo',
    },
    studyMeasure: {
      tardiness: 'Atraso total',
      hindsightTardiness: 'Sabendo o futuro',
      worstLateness: 'Maior atraso',
      onTimeRate: 'No prazo',
      leadTime: 'Lead time',
      workInProgress: 'Lotes em processo',
      utilisation: 'Utilização',
      overtimeMinutes: 'Hora extra',
      expressShare: 'Expresso',
    },
    studyMeaning: {
      tardiness: 'peso × períodos de atraso, em todos os pedidos',
      hindsightTardiness: 'atraso com pedidos já conhecidos e sem imprevistos',
      worstLateness: 'períodos, entre todos os pedidos',
      onTimeRate: 'pedidos terminados no prazo',
      leadTime: 'períodos da chegada ao término',
      workInProgress: 'lotes no chão de fábrica',
      utilisation: 'minutos padrão ÷ minutos pagos',
      overtimeMinutes: 'minutos tirados do banco de horas',
      expressShare: 'itens em uma lista expressa',
    },
    studyReport: {
      title: 'Estudo de projeto: {plant}',
      demand:
        'Cerca de {orders} pedidos chegam em {periods} períodos e ocupam {load}% do setor mais carregado.',
      sameForAll: 'Todas as variantes recebem os mesmos pedidos, quebras e minutos pagos.',
      seeds: 'Os números são médias das rodadas com as sementes {first} a {last}, e cada ponto é uma rodada.',
      oneSeed: 'Esta é uma só rodada, com a semente {seed}, então pequenas diferenças podem ser sorte.',
      note: 'Os tempos estão em períodos da própria fábrica, qualquer que seja a duração usada pela variante. O otimizador fez {iterations, plural, =1 {# iteração} other {# iterações}} a cada virada.',
      variant: 'Variante',
      allWith: 'Todas com {method} e {policy}.',
      best: 'Menor atraso total:',
      overdue: 'Pedidos vencidos',
      byPeriod: 'por período, com {policy}',
    },
  },
  commands: {},
  screens: {},
} as const;
