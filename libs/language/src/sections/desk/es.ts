export default {
  server: {
    solverUnplannable: {
      tooFarAhead:
        'No puede terminar antes del período {period}, que está demasiado lejos para planificarlo.',
      noRoom: 'Ningún período tiene espacio para él en todas las secciones.',
      noCentre: 'Ningún centro de {stage} puede recibirlo.',
      longestStay: '{place}, aun con una estadía de {periods} períodos',
      tooLarge:
        'Necesita {minutes} min por período en {place}; {holder, select, machine {una máquina} centre {un centro} other {un período}} tiene como máximo {most}.',
      closes: 'Necesita {minutes} min por período en {place}, que cierra antes de que haya espacio para él.',
      capacityDrops:
        'Necesita {minutes} min por período en {place}, que baja a {usual} min antes de que haya espacio para él.',
      noBankCredit:
        'Necesita {minutes} min por período en {place}; {holder, select, machine {una máquina} centre {un centro} other {un período}} tiene {usual}, y la bolsa de horas no tiene saldo para el resto.',
      partLacking:
        'Necesita {quantity} del material {part}; las existencias y las recepciones suman {supply}, y no se puede comprar más.',
      partTaken:
        'Necesita {quantity} del material {part}; los demás pedidos dejan {left}, y no se puede comprar más.',
      followsLot: 'Va después del lote {lot}, que no se puede planificar. {reason}',
    },
    solverPin: {
      tooSoon:
        'Está fijado en el período {period}, pero si empieza en el período {start} no puede terminar antes del período {finish}.',
      pastHorizon: 'Está fijado en el período {period}, pero el horizonte termina en el período {last}.',
      closed:
        'Está fijado en el período {period} y necesita {minutes} min en {place} en el período {at}, cuando allí no se trabaja.',
      tooLarge:
        'Está fijado en el período {period} y necesita {minutes} min en {place} en el período {at}, donde lo disponible es {left}.',
      otherPins:
        'Está fijado en el período {period} y necesita {minutes} min en {place} en el período {at}, donde otros pedidos fijados dejan {left}.',
      oneMachine:
        'Está fijado en el período {period} y necesita {minutes} min en {place} en el período {at}, donde una máquina tiene {most}.',
      partLacking:
        'Está fijado en el período {period}, y hay un faltante de {quantity} del material {part} en el período {at}.',
      lotSequence:
        'Está fijado en el período {period}, y así los lotes del pedido no pueden empezar en su secuencia.',
      overdrawsBank:
        'Está fijado en el período {period}, donde sobregira la bolsa de horas, y no se encontraron otros pedidos que generen el saldo.',
      noRoom: 'Está fijado en el período {period}, donde no hay centros ni polivalentes con espacio para él.',
    },
    solverFailure: {
      overran: 'El optimizador superó su límite de tiempo.',
      exited: 'El optimizador se detuvo con el código {code}.',
      crashed: 'El optimizador falló: {cause}',
      failedCheck: 'El plan no pasó la verificación: {faults}',
    },
    solverSubject: {
      problem: 'El problema',
      pool: 'El equipo de polivalentes',
      bank: 'La bolsa de horas',
      stage: 'Sección',
      centre: '{stage}, centro',
      order: 'Pedido',
      part: 'Material',
      person: 'Persona',
      numbered: '{kind} número {number}',
      list: 'una lista de {count}',
    },
    solverProblem: {
      more: '… y {count} más.',
      missing: '{subject} falta, pero {rule}.',
      wrong: '{subject} es {value}, pero {rule}.',
      unknownName:
        '{subject} nombra {kind, select, stages {la sección} places {la sección o el centro} parts {el material} other {el centro}} {name}, que no existe. {hint}',
      knownNames:
        '{kind, select, stages {Las secciones} places {Las secciones y los centros} parts {Los materiales} centres {Los centros de {stage}} other {Los centros, y las secciones sin centros,}} son {names}.',
      noNames:
        'No hay {kind, select, stages {secciones} places {secciones ni centros} parts {materiales} centres {centros de {stage}} other {centros ni secciones sin centros}}.',
      misspeltField: '{subject}: campo desconocido {field}. ¿Quiso decir "{meant}"?',
      duplicateId: '{subject}: id repetido, usado por el número {first} y el número {second}.',
      idOfStage: '{subject}: id repetido, ya usado por una sección.',
      idOfCentre: '{subject}: id repetido, ya usado por un centro de {stage}.',
      skipsEveryStage: '{subject}: spans es 0 en todas las secciones, pero debe quedar al menos una.',
      stageAndCentre:
        '{subject}: tiene minutos o preparación tanto para la sección {stage} como para su centro {centre}. Indique todo por sección, para cualquiera de los centros, o todo por centro.',
      tooManyOrders: 'El problema tiene {count} pedidos, pero puede tener como máximo {limit}.',
      tooManyCentres: 'El problema tiene {count} centros, pero puede tener como máximo {limit}.',
      tooManyCycles:
        'El problema: cycles es {cycles}, pero {count} {kind, select, stages {secciones} other {secciones y centros}} permiten un horizonte de {limit} períodos como máximo.',
      staysTooLong:
        'El problema es demasiado grande: sus pedidos permanecen más de {limit} períodos en total.',
      tooLargeForModel: 'El problema es demasiado grande para escribirlo como modelo.',
      openingDebt:
        'La bolsa de horas: no se encontró un plan que pague la deuda inicial {kind, select, centre {del centro} other {de la sección}} "{id}"; la deuda queda en {minutes} min. Permita horas extra o planifique más ciclos.',
    },
    solverRule: {
      notFinite: 'debe ser un número finito',
      notFiniteWhole: 'debe ser un número entero finito',
      negative: 'no puede ser negativo',
      notText: 'debe ser texto; ponga un número entre comillas',
      notNumbersByStage: 'debe ser un objeto de números por sección',
      notMinutesByFamily: 'debe ser un objeto de minutos por familia',
      notCentreListsByStage: 'debe ser un objeto de listas de centros por sección',
      notCentresByStage: 'debe ser un objeto de centros por sección',
      noEntry: 'debe tener al menos un elemento',
      namesNoCentre: 'debe nombrar al menos un centro',
      noCentre: 'debe tener al menos un centro',
      noStage: 'debe tener al menos una sección',
      tooManyStages: 'debe tener como máximo {limit} secciones',
      notSetups: 'debe ser "lot" o "family"',
      notFamily: 'debe ser un nombre, o un objeto de nombres por sección; ponga un número entre comillas',
      notPlaces: 'debe ser una lista de secciones y centros',
      notStages: 'debe ser una lista de secciones',
      notOrders: 'debe ser una lista de pedidos',
      notGoal: 'debe tener kind "roll" o "replan"',
      notProblem: 'debe ser un objeto con "stages" y "orders"',
      skipsWork: 'no puede saltarse una sección donde tiene {minutes} min de trabajo',
      stageWithoutCentres: 'esa sección no tiene centros',
      repeatedCentre: 'nombra {centre} dos veces',
      centreLeftOut: 'deja fuera {centre}, donde el pedido tiene minutos',
      lotsDisagree: 'los lotes de {order} deben coincidir, y {lot} tiene {value}',
      notOwnLot: 'debe ser {order}, ya que {lot} es un lote suyo',
      needsFamilySetups: 'requiere una sección con setups: "family"',
      belongsToCentres: 'la sección tiene centros: indíquelo en cada uno de ellos',
      noWorkers: 'debe ser un número entero, salvo que haya people',
      workersAndPeople: 'el equipo tiene people: indique uno u otro',
      endsBeforeStart: 'no puede ser anterior a from, que es {from}',
    },
  },
  commands: {},
  screens: {},
} as const;
