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
  },
  commands: {},
  screens: {},
} as const;
