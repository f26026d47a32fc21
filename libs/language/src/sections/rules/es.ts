export default {
  server: {
    schema: {
      controlCharacters: 'no puede tener caracteres de control',
      outerSpace: 'no puede empezar ni terminar con un espacio',
      notForUrl: 'no puede formar parte de una URL',
      brokenCharacters: 'no puede tener NUL ni caracteres dañados',
      notPlantId:
        'debe tener de 1 a 64 letras, dígitos, puntos, guiones o guiones bajos, y empezar con una letra o un dígito',
      notStageId:
        'debe tener de 1 a 64 letras, dígitos, espacios o _ . & ( ) + -, y empezar con una letra o un dígito',
      multipleAboveMax: 'no puede superar el máximo (max)',
      repeatedId: 'no puede repetir un id',
      repeatedReason: 'no puede repetir un motivo',
      notDate: 'debe ser una fecha que exista, escrita como AAAA-MM-DD',
      notInstant: 'debe ser fecha y hora con su huso, como 2027-03-01T07:30:00-03:00',
      notPeriod: 'debe ser un número entero de período o una fecha que exista, escrita como AAAA-MM-DD',
      backwardRange: 'no puede ser anterior al inicio (from)',
      productAndMinutes: 'admite un producto o minutos propios, pero no ambos',
      needsWork: 'necesita un producto, o minutos por sección',
      nestedTooDeep: 'tiene más de {limit} niveles de anidación',
      tooManyBytes: 'tiene más de {limit} bytes',
      notWindow: 'debe ser un horario de trabajo como "07:00-12:00"',
      notHoliday: 'debe ser una fecha escrita como AAAA-MM-DD, o {range}',
      hoursOrMinutes: 'necesita horarios (hours), o bien sección (stage) y minutos (minutes)',
      notCapacity: 'debe ser minutos de trabajo (0 o más), o una lista de ellos',
      needsCapacity: 'debe indicarse, salvo que la sección tenga centros',
      centresAndCapacity:
        'reemplazan la capacidad y las máquinas de la sección, así que indíquelas en cada centro',
      needsWorkers: 'debe indicarse, salvo que los polivalentes tengan nombres',
      peopleAndWorkers: 'reemplazan el número de polivalentes (workers), así que indique solo uno de los dos',
      notFamily: 'debe ser un nombre, o nombres por sección',
      notTimeZone: 'debe ser una zona horaria IANA como America/Sao_Paulo',
      notLocale: 'debe ser un idioma y una región, como pt-BR o en-US',
      terminalNeedsStage: 'terminal necesita planta y sección',
      onlyForTerminal: 'es solo para el rol terminal',
      notForAdmin: 'no es para el rol admin, que abarca todas las plantas',
      notCountOrDate: 'debe ser un número entero, o una fecha escrita como AAAA-MM-DD',
    },
    place: {
      notStage: 'indica {name}, que no es una sección de esta planta',
      unknownStage: 'indica {name}, que no es una sección de esta planta ({stages})',
      unknown: 'indica {name}, que no es una sección de esta planta ({stages}) ni un centro ({centres})',
      unknownCentre: 'indica {name}, que no es un centro de {stage} ({centres})',
      noCentres: 'indica {name}, pero {stage} no tiene centros',
      twoCentres: 'es {centre}, pero la sección se indicó como el centro {stage}',
      centreRequired: 'debe indicarse, porque {stage} tiene varios centros ({centres})',
    },
    routing: {
      unknownProduct: 'indica {name}, que no es un producto de esta planta',
      noMinutes: 'debe ser mayor que 0 en al menos una sección',
      noOperationMinutes: 'debe tener más de 0 minutos en al menos una sección',
      noWorkLeft: 'dejaría el pedido sin trabajo en todas las secciones',
      setupWithoutMinutes: 'indica {name}, que no tiene minutos propios; indique la preparación en {stage}',
      stageAndCentre:
        'tiene {stage} y también su centro {centre}; indique la sección o sus centros, no ambos',
      centreAndOperations: 'indica {name}, pero en {stage} valen los minutos de las operaciones',
      centreNotAllowed: 'indica {name}, que no está entre los centros permitidos en {stage}',
      centreLeftOut: 'deja fuera {centre}, que tiene minutos propios',
    },
    period: {
      noDates:
        'es la fecha {date}, pero los períodos de esta planta no tienen fechas; indique un número de período, o asigne un calendario a la planta',
      tooFar: 'debe estar a no más de {years} años de hoy, pero es {date}',
      notOpened: 'es {period}, un período que aún no se ha abierto',
      emptyRange: 'es {to}, y no hay ningún período desde {from} hasta entonces',
    },
    quantity: {
      tooManyDecimals: 'debe tener como máximo {limit, plural, one {# decimal} other {# decimales}}',
      unfitForNewWork: '{fault}; indique la cantidad junto con el nuevo trabajo',
      units: '{count, plural, one {# unidad} other {# unidades}}',
      inUnit: '{count} {unit}',
    },
    absence: {
      unknownPerson: 'indica {name}, que no está entre los polivalentes',
      noPeople: 'indica {name}, pero esta planta no tiene polivalentes con nombre',
    },
    reversal: {
      tooOld: 'indica {id}, que ya superó el tiempo de retención y no se puede deshacer',
      notReport: 'indica {id}, que es un {type}, y no un reporte',
      otherCentre: 'indica {id}, que no es un reporte de este centro',
      otherStage: 'indica {id}, que es un reporte de otra sección',
    },
    orderState: {
      closed: 'está cerrado; reábralo (pbc.order.reopened) para continuar',
      cancelled: 'está cancelado; reábralo (pbc.order.reopened) para continuar',
      done: 'está terminado; aumente la cantidad o devuelva trabajo para continuar',
      heldNotEnded: 'está en espera; reanúdelo (pbc.order.resumed) para continuar',
      held: 'está en espera; reanúdelo (pbc.order.resumed) primero',
      unreleasable: 'no se puede liberar. {why}',
      alreadyPlaced:
        'ya se ingresó con otros datos; modifíquelo (pbc.order.changed), o asigne un id propio a la segunda línea del pedido',
      raisedAfterClosing:
        'tuvo un aumento de cantidad en la revisión {raised}; asigne al cierre una revisión mayor que {closed}',
    },
    split: {
      tooMany: 'ya tuvo {limit} divisiones, que es el límite',
      tooDeep: 'viene de {limit} divisiones sucesivas, que es el límite',
      takesAllUnits: 'debe ser menor que la cantidad del pedido ({ordered}), pero es {quantity}',
      idTaken: 'es {id}, que ya pertenece a otro pedido',
      giveOwnId: 'asigne un id propio al nuevo pedido',
    },
    work: {
      notAtStage: 'indica {name}, donde el pedido no tiene trabajo',
      otherCentres: 'indica {name}, pero el trabajo del pedido en {stage} es de {centres}',
      unknownOperation:
        'indica {name}, que no es una de las operaciones del pedido en {stage} ({operations})',
    },
    rework: {
      tooMany: 'ya tuvo {limit} devoluciones de trabajo, que es el límite',
      laterStage: 'debe ser {stage} o una sección anterior, pero es {to}',
      sideBySide:
        'indica {name}, pero el retrabajo lo hacen todos los centros que trabajan en paralelo; devuélvalo a {stage}',
      otherCentre:
        'indica {name}, pero el retrabajo va al centro que tiene el lote; devuélvalo a {stage} y luego trasládelo',
      moreThanOrdered:
        'es {quantity}, pero el pedido solo tiene {most, plural, one {{most} unidad} other {{most} unidades}}',
      moreThanMade:
        'es {quantity}, pero hasta entonces {stage} {made, plural, =0 {no había hecho ninguna unidad buena} one {solo había hecho {made} unidad buena} other {solo había hecho {made} unidades buenas}}',
    },
    transfer: {
      tooMany: 'ya tuvo {limit} traslados de trabajo, que es el límite',
      noWorkLeft: 'ya no tiene trabajo liberado en {place}',
      nothingReleased:
        'no tiene ningún lote liberado; para elegir el centro de un lote en borrador, indique los centros del pedido',
      lotNotReleased:
        'no tiene liberado el lote {lot}; para elegir el centro de un lote en borrador, indique los centros del pedido',
      sideBySide: 'indica {name}, donde cada centro ({centres}) debe hacer su parte',
      centreNotAllowed: 'indica {name}, pero el pedido solo puede ir a {centres}',
    },
    plantFile: {
      repeatedId: 'repite {id}',
      tooManyCentres: 'tienen {count} centros, y el límite es {limit}',
      idOfStage: 'es {id}, que es el id de una sección',
      idOfCentre: 'es {id}, que es el id de otro centro',
      aliasOfStage: 'es {alias}, que ya designa la sección {owner}',
      aliasOfCentre: 'es {alias}, que ya designa el centro {owner}',
    },
    plantEdit: {
      stageHasReleasedWork:
        'quita {stage}, lo que dejaría detenido el trabajo liberado {count, plural, one {del pedido} other {de los pedidos}} {orders}; termine o cancele ese trabajo primero',
      stageHasMinutes:
        'quita {stage}, que tiene minutos {count, plural, one {en el pedido {orders}; modifíquelo o cancélelo} other {en los pedidos {orders}; modifíquelos o cancélelos}} primero',
      sequenceHasReleasedWork:
        'cambia la secuencia de las secciones, lo que dejaría detenido el trabajo liberado {count, plural, one {del pedido} other {de los pedidos}} {orders}; termine o cancele ese trabajo primero',
      centreHasReleasedWork:
        'quita el centro {centre}, que tiene trabajo liberado {count, plural, one {del pedido} other {de los pedidos}} {orders}; traslade o termine ese trabajo primero',
      centreHasMinutes:
        'quita el centro {centre}, que tiene minutos {count, plural, one {en el pedido {orders}; modifíquelo o cancélelo} other {en los pedidos {orders}; modifíquelos o cancélelos}} primero',
      operationsReported:
        'deja fuera operaciones que se reportaron {count, plural, one {en el pedido} other {en los pedidos}} {orders}',
      productNeeded:
        'quita {product}, que todavía se usa {count, plural, one {en el pedido abierto} other {en los pedidos abiertos}} {orders}',
      tooFewDecimals:
        'no alcanza para las cantidades {count, plural, one {del pedido abierto} other {de los pedidos abiertos}} {orders}',
      ordersHaveDates:
        'es necesario para las fechas {count, plural, one {del pedido abierto} other {de los pedidos abiertos}} {orders}',
      receiptsHaveDates: 'es necesario para las fechas de las recepciones previstas ({receipts})',
    },
    bill: {
      unknownPart:
        'indica {name}, que no es un material ni un producto de esta planta y no está en ninguna lista de materiales',
      partIsProduct: 'es {id}, que es un producto',
      idleStage:
        'indica {name}, donde el producto no tiene minutos; ponga los materiales en una sección que trabaje en él',
      circular: 'forman una lista de materiales circular: {loop}',
      moreInLoop: '… {count} más',
      tooDeep: 'superan el límite de {limit} niveles',
      tooManyUnits: 'superan el límite de {limit} unidades para hacer una',
      tooLongLead: 'superan el límite de {limit} períodos seguidos de plazo de reposición',
      tooManyComponents: 'superan el límite de {limit} materiales distintos',
    },
    calendar: {
      overlappingWindows: 'tiene horarios que se superponen: {first} y {second}',
      windowsOutOfSequence:
        'tiene {first} y {second} en desorden; ponga los horarios en el orden en que se trabajan',
      dayTooLong: 'abarca más de 24 horas',
      noWindows: 'no tiene horario de trabajo en ningún día de la semana',
      runsIntoNextDay:
        'termina después del inicio del {weekday, select, mon {lunes} tue {martes} wed {miércoles} thu {jueves} fri {viernes} sat {sábado} other {domingo}}, en {window}',
      holidayLength: 'debe durar de 1 a {limit} días, pero va del {from} al {to}',
      repeatedOverride: 'repite una excepción anterior para {day}',
      minutesOnClosedDay: 'asigna minutos el {date}, que no tiene horario de trabajo',
      overlapsOtherDay: 'se superpone con un día contiguo al {date}',
    },
    periodMention: {
      in: '{kind, select, date {el {when}} week {en la semana del {when}} other {en el período {when}}}',
      before:
        '{kind, select, date {antes del {when}} week {antes de la semana del {when}} other {antes del período {when}}}',
      until:
        '{kind, select, date {hasta el {when}} week {hasta la semana del {when}} other {hasta el período {when}}}',
      by: '{kind, select, date {a más tardar el {when}} week {a más tardar en la semana del {when}} other {a más tardar en el período {when}}}',
      for: '{kind, select, date {para el {when}} week {para la semana del {when}} other {para el período {when}}}',
      pinnedTo:
        '{kind, select, date {para el {when}} week {en la semana del {when}} other {en el período {when}}}',
      from: '{kind, select, date {del {when}} week {de la semana del {when}} other {del período {when}}}',
      movedTo: '{kind, select, date {al {when}} week {a la del {when}} other {al {when}}}',
      wouldBe: '{kind, select, date {el {when}} week {en la semana del {when}} other {en el período {when}}}',
      asked:
        '{kind, select, date {Terminar el {when}} week {Terminar en la semana del {when}} other {Terminar en el período {when}}}',
      withDate: '{period} ({date})',
      length:
        '{kind, select, day {{count, plural, one {# día} other {# días}}} week {{count, plural, one {# semana} other {# semanas}}} shift {{count, plural, one {# turno} other {# turnos}}} other {{count, plural, one {# período} other {# períodos}}}}',
    },
    flag: {
      upstreamUnreported:
        '{stage} reportó {reported, plural, one {{reported} buena} other {{reported} buenas}}, pero las secciones siguientes ya recibieron {proven}, y esa es la cantidad que cuenta como hecha.',
      surplus:
        '{stage} reportó {reported, plural, one {{reported} buena} other {{reported} buenas}}, {spare} más de lo necesario.',
      cancelledAfterStart:
        'Se canceló con el trabajo ya iniciado; unidades terminadas: {good} de {quantity}.',
      workedBeforeRelease: 'Se reportó trabajo antes de que el pedido se liberara.',
      changedAfterStart:
        'Se redujo la cantidad o se cambió el trabajo después de la liberación, y la producción ya empezó.',
      pinMissedByRelease: 'Está fijado {pinned}, pero se liberó para terminar {finish}.',
      pinTooEarly: 'Está fijado {pinned}, pero no puede terminar {earliest}.',
      pinWithoutRoom: 'Está fijado {pinned}, donde no hay capacidad para él.',
      stalled: 'El lote {lot} espera en {place}, que no tiene capacidad para él en ningún período futuro.',
      dormant:
        '{stage} tiene {amount} y capacidad desde hace {periods}, pero no ha reportado nada. Cierre el pedido si está completo, o reporte el trabajo.',
      awaitingMaterial: 'El lote {lot} espera {amount} de {part} en {stage}. {cause}',
      belowZero:
        'La producción usó {quantity} más de lo contado y recibido. Haga un conteo, o registre la recepción que falta.',
      receiptOverdue:
        'La recepción {receipt} debía llegar {due}, y aún falta recibir {quantity}. Registre la llegada, o asígnele un nuevo plazo.',
    },
    supply: {
      overdue: 'La recepción {receipt} está atrasada, y el plan cuenta con ella {period}.',
      expected: 'La recepción {receipt} trae el material {period}.',
      toBuy:
        'Ni las existencias ni las recepciones cubren el faltante a tiempo; si se compra ahora, el material llega {period}.',
      toMake:
        'Ni las existencias ni las recepciones cubren el faltante a tiempo; si se empieza ahora, el material está listo {period}.',
      holdsRelease: 'El lote se liberará cuando el material esté previsto o en existencias.',
    },
    unplannableLot: {
      noWork: 'No tiene trabajo en ninguna sección de la planta',
      tooManyLots:
        'Harían falta {count} lotes, y el límite es {limit}. Aumente el tamaño del lote (lotSize), o divida el pedido',
      noCentre: 'Solo puede ir a {centres}, y {stage} no tiene ese centro',
      leadTooLong:
        'Necesita {needed} minutos de espera en {place}, y la permanencia más larga tiene {total} ({periods} × {each}). Aumente la permanencia máxima (maxSpan)',
      workTooLong:
        'Necesita {needed} minutos en {place}, y la permanencia más larga tiene {total} ({periods} × {each}). Divida el pedido, o aumente la permanencia máxima (maxSpan) o la capacidad de la sección',
      noRoom:
        'Necesita {needed} minutos por período en {place}, que tiene {lasting} de aquí en adelante, y ningún período anterior tiene capacidad libre',
    },
  },
  commands: {},
  screens: {},
};
