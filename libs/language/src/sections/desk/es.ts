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
    deskWords: {
      and: '{first} y {second}',
      amount: '{quantity} de {part}',
      amountInUnit: '{quantity} {unit} de {part}',
      moreParts: 'y {count} más',
      broughtByNothing: '{amount}, sin llegada prevista',
      broughtByReceipt: '{amount}, que la recepción {receipt} trae {period}',
      broughtByPurchase: '{amount}, que una compra hecha ahora trae {period}',
      broughtByMaking: '{amount}, que una producción iniciada ahora entrega {period}',
      moved: '{order} {from} {to}',
      movedOut: '{order} fuera del plan',
      moreMoved: '{count} más',
      body: 'El cuerpo de la solicitud',
    },
    promise: {
      finish: 'Puede terminar {period} sin atrasar ningún otro pedido.',
      parts: 'Espera {parts}.',
      leadTime: 'Es su tiempo de proceso, de {periods} desde la próxima liberación.',
      earliestStart: 'No puede empezar {period}.',
      capacity: 'Con capacidad ilimitada, sería {period}.',
      inLots: 'Sale en {lots} lotes, a partir {period}.',
      purchase: '{amount} {period}',
      countsOnPurchases:
        'Cuenta con la compra de {purchases}, y solo se libera cuando esa recepción esté prevista.',
      untrackedPart: 'necesita {amount} {neededIn}, y una compra hecha ahora llegaría {availableIn}',
      countsOnUntracked: 'Solo se cumple si hay existencias que no se controlan aquí: {parts}.',
      othersMakeWay:
        '{orders, plural, one {# pedido con holgura cedería} other {# pedidos con holgura cederían}} su lugar.',
      rollsOwed:
        'La planta va {rolls, plural, one {# cambio de período} other {# cambios de período}} por detrás de su calendario; esta respuesta cuenta con que se hagan los que faltan.',
      askedIsFree: '{due}, como se pidió, no perjudica a nadie.',
      askedIsCostly:
        '{due} aumentaría en {tardiness} el atraso total de los demás pedidos, al mover {moves}.',
      askedIsTooSoon: '{due} no es posible: aun estando solo en la planta, termina {soonest}.',
      askedHasNoRoom:
        '{due} no es posible: las secciones cerradas, el trabajo liberado o los pedidos fijados no dejan espacio.',
      askedLacksParts:
        '{due} no es posible: los materiales, las secciones cerradas, el trabajo liberado o los pedidos fijados no dejan espacio.',
      none: 'No se puede prometer un término. {reason}',
      maxEarliness:
        'Tarda {periods} períodos, y maxEarliness solo le permite empezar demasiado tarde para cualquier plazo.',
    },
    late: {
      finish: 'Termina {period}, con {late} de atraso.',
      held: 'Está en espera, y debía terminar {due}. Queda fuera del plan hasta que se reanude.',
      scrap:
        'Perdió {units, plural, one {# unidad} other {# unidades}} como merma{isKnown, select, yes { en {stage}} other {}} y espera el lote de reposición.',
      rework:
        'Tuvo {units, plural, one {# unidad devuelta} other {# unidades devueltas}} a retrabajo, la última vez a {stage}, {period}.',
      wasHeld: 'Estuvo en espera {period}.',
      waitedForMaterial: 'Por su inicio más temprano, tuvo que esperar material {period}.',
      earliestFinish: 'No puede terminar {finish}.',
      parts: 'Espera {parts}. Por eso no puede terminar {finish}.',
      alsoParts: 'También espera {parts}.',
      leadTime:
        'Su tiempo de proceso es demasiado largo: lo que falta puede empezar {start} y tarda {periods}, así que no puede terminar {finish}.',
      material: 'Espera material {start} y luego tarda {periods}, así que no puede terminar {finish}.',
      releasedLate: 'Se liberó {start} y tarda {periods}, así que no puede terminar {finish}.',
      pinned: 'Está fijado {finish}.',
      notMoved:
        'Hay espacio para que termine {finish}. El último plan no lo movió, como ocurre cuando el ahorro no supera moveCost.',
      express: 'Se quedó atrás en el piso de planta y es trabajo exprés, que no puede terminar {finish}.',
      cellMinutes: '{minutes, plural, one {# minuto} other {# minutos}} en {place} {period}',
      oneMachine:
        'Un lote se trabaja en una sola máquina a la vez. Necesita {need}, donde una máquina tiene {free}.',
      capacity:
        '{lots, plural, =0 {Necesita} one {Necesita} other {Tiene # lotes por terminar y necesita}} {need}, donde lo disponible es {free}{express, plural, =0 {} one {, después de # minuto de trabajo exprés} other {, después de # minutos de trabajo exprés}}.',
      furtherDelay: 'La espera por capacidad agrega {periods}.',
      noMinutesHelp: 'Ningún minuto extra lo pone a tiempo.',
      inCell: 'en {place} {period}',
      minutesInCell: '{minutes} en {place} {period}',
      minutesHelp:
        'Con {minutes, plural, one {# minuto} other {# minutos}} más {where}, habría espacio para terminar a tiempo.',
      aboutMinutesHelp:
        'Con cerca de {minutes, plural, one {# minuto} other {# minutos}} más {where}, habría espacio para terminar a tiempo.',
    },
    advice: {
      remedy: 'Para terminar {period}, {steps}.',
      andThen: '{first}, y {second}',
      receipt: 'la recepción {receipt} ({amount}) {period}',
      getReceipts: 'consiga {receipts}',
      expedite: 'márquelo como urgente',
      pin: 'fije ese término',
      pinLastLot: 'fije su último lote {period}',
      addMinutes: 'agregue {cells}',
      nobodyPays: 'Ningún otro pedido tiene que terminar más tarde.',
      othersPay: 'Eso aumenta en {tardiness} el atraso total de los demás pedidos, al mover {moves}.',
      othersMove: 'Eso no aumenta el atraso total, y mueve {moves}.',
      duePassed: 'Nada puede ponerlo a tiempo, porque su plazo ya pasó.',
      dormant:
        'No hay solución mientras su trabajo esté sin movimiento: reporte ese trabajo o cierre el pedido.',
      noRemedy:
        'No se encontraron horas extra, fijaciones ni urgencias que lo pongan a tiempo. Acuerde un plazo posterior.',
      notSought: 'Consulte solo este pedido para obtener una solución.',
    },
    whatIf: {
      tardinessStays: 'El atraso total se mantiene en {to}, y el número de pedidos atrasados {lateOrders}.',
      tardinessFalls: 'El atraso total baja de {from} a {to}, y el número de pedidos atrasados {lateOrders}.',
      tardinessRises: 'El atraso total sube de {from} a {to}, y el número de pedidos atrasados {lateOrders}.',
      stays: 'se mantiene en {to}',
      falls: 'baja de {from} a {to}',
      rises: 'sube de {from} a {to}',
      unplannable:
        'El número de pedidos que no se pueden planificar, y que no cuentan en el atraso total, {course}.',
      shifted: 'El término cambia para {orders, plural, one {# pedido} other {# pedidos}}.',
    },
    scenarioFault: {
      stageAndCentre: 'tiene tanto {stage} como su centro {centre}; indique la sección o sus centros',
      periodClosed: 'es {period}, que ya se cerró',
      tooMuchOvertime:
        'abarca {cells} celdas, más que el límite de {limit}; use usualCapacity para un cambio permanente',
      idTaken: 'es {order}, que ya es de otro pedido; dele un id propio',
      unknownOrder: 'nombra {order}, que no es un pedido de esta planta',
      notInDraft: 'nombra {order}, que no está en el borrador y por eso no se puede fijar',
      orderDone: 'nombra {order}, que ya está terminado',
      noEffect: 'no puede surtir efecto: {reason}',
    },
    batchRevision: {
      held: 'nombra {order}, que está en espera',
      notOpen: 'nombra {order}, que no es un pedido abierto',
      tooEarly: 'nombra {order}, que no puede empezar {period}',
      noLotLeft: 'nombra {order}, que ya no tiene lotes por liberar',
      noPlace: 'nombra {order}, que no tiene lugar en el plan',
      notInBatch: 'nombra {order}, que no está en la tanda',
      alsoTakenOut: 'nombra {order}, que también se está quitando',
      goesAnyway: 'nombra {order}, que es urgente o tiene retrabajo y por eso sale de todos modos',
      lacksPart: 'nombra {order}, que necesita más {part} de lo que hay en existencias o previsto',
    },
    incident: {
      breakdown: 'avería en {place}: {minutes} minutos por período hasta el período {period}',
      scrap: 'merma en {stage}: {quantity} del pedido {order}',
      reworkHere: 'retrabajo en {stage}: {quantity} del pedido {order} por rehacer',
      reworkUpstream: 'retrabajo en {stage}: {quantity} del pedido {order} de vuelta a {to}',
      closedShort: 'cerrado con faltante: pedido {order}, con {good} de {quantity}',
      closedUnreported: 'cerrado: pedido {order}, que salió con un reporte faltante',
      held: 'en espera: pedido {order}, motivo: {reason}',
      resumed: 'reanudado: pedido {order}',
      expedited: 'urgente: pedido {order}',
      absent: 'ausente: {person}, hasta el período {period}',
      lateDelivery:
        'entrega atrasada: {receipt}, {amount}, por {periods, plural, one {# período} other {# períodos}}',
    },
    studyFault: {
      stageWithoutCapacity: 'La sección {stage} tiene trabajo, pero no tiene capacidad.',
      centreWithoutCapacity: 'El centro {centre} tiene trabajo, pero no tiene capacidad.',
      noWork: 'Ningún producto tiene minutos en ninguna sección.',
    },
    studyVariant: {
      methods: 'Métodos y políticas de capacidad',
      periodLengths: 'Duraciones del período',
      doublePeriods: 'Períodos dobles',
      constant: 'capacidad constante',
      workers: 'polivalentes',
      bank: 'bolsa de horas',
      both: 'polivalentes y bolsa',
      periodLength: '{times} × el período',
      doubled: 'doble en {stages}',
      noneDoubled: 'sin período doble',
    },
    studyMeasure: {
      tardiness: 'Atraso total',
      hindsightTardiness: 'Sabiendo el futuro',
      worstLateness: 'Mayor atraso',
      onTimeRate: 'A tiempo',
      leadTime: 'Tiempo de entrega',
      workInProgress: 'Lotes en proceso',
      utilisation: 'Utilización',
      overtimeMinutes: 'Horas extra',
      expressShare: 'Exprés',
    },
    studyMeaning: {
      tardiness: 'peso × períodos de atraso, en todos los pedidos',
      hindsightTardiness: 'atraso con pedidos ya conocidos y sin imprevistos',
      worstLateness: 'períodos, entre todos los pedidos',
      onTimeRate: 'pedidos terminados dentro del plazo',
      leadTime: 'períodos desde la llegada hasta el término',
      workInProgress: 'lotes en el piso de planta',
      utilisation: 'minutos estándar ÷ minutos pagados',
      overtimeMinutes: 'minutos tomados de la bolsa de horas',
      expressShare: 'ítems en una lista exprés',
    },
    studyReport: {
      title: 'Estudio de diseño: {plant}',
      demand:
        'Cerca de {orders} pedidos llegan en {periods} períodos y ocupan el {load}% de la sección más cargada.',
      sameForAll: 'Todas las variantes reciben los mismos pedidos, averías y minutos pagados.',
      seeds:
        'Las cifras son promedios de las corridas con las semillas {first} a {last}, y cada punto es una corrida.',
      oneSeed:
        'Esta es una sola corrida, con la semilla {seed}, así que las diferencias pequeñas pueden deberse al azar.',
      note: 'Los tiempos están en períodos de la propia planta, sea cual sea la duración que use la variante. El optimizador hizo {iterations, plural, one {{iterations} iteración} other {{iterations} iteraciones}} en cada cambio de período.',
      variant: 'Variante',
      allWith: 'Todas con {method} y {policy}.',
      best: 'Menor atraso total:',
      overdue: 'Pedidos vencidos',
      byPeriod: 'por período, con {policy}',
    },
  },
  commands: {},
  screens: {},
} as const;
