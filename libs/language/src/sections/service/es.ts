export default {
  server: {
    httpStatus: {
      badRequest: 'Solicitud incorrecta',
      unauthorized: 'No autenticado',
      forbidden: 'Sin permiso',
      notFound: 'No encontrado',
      conflict: 'Conflicto',
      preconditionFailed: 'Condición previa no cumplida',
      tooLarge: 'Contenido demasiado grande',
      unsupportedType: 'Tipo de contenido no admitido',
      unprocessable: 'Contenido no válido',
      tooManyRequests: 'Demasiadas solicitudes',
      serverError: 'Error interno del servidor',
      unavailable: 'Servicio no disponible',
    },
    access: {
      noToken: 'Hace falta el encabezado "Authorization: Bearer TOKEN".',
      unknownToken: 'Este token no se reconoce aquí.',
      revokedToken: 'Este token se revocó el {time}.',
      otherRole: 'Esto requiere el rol {needed}; el de este token es {role}.',
      otherPlant: 'Este token es de la planta {own}, no de {named}.',
      otherStage: 'Este token es de la sección {own}, no de {named}.',
      otherCentre: 'Este token es del centro {own}, no de {named}.',
      lostCentre:
        'Este token es del centro {centre}, que ya no existe en {stage}. Vuelva a vincular el terminal.',
      otherEventType: 'Un terminal solo puede enviar {allowed}; este evento es {type}.',
      onlyTerminalTokens:
        'Un planificador solo puede administrar tokens de terminal, y solo los de su planta.',
    },
    request: {
      body: 'El cuerpo de la solicitud',
      query: 'La consulta',
      itself: 'La solicitud',
      tooDeep: '{whole} tiene más de {limit} niveles de anidamiento.',
      tooLarge: 'El contenido supera el límite de {limit} MiB. Envíelo por partes.',
      unreadable: 'No se puede leer el cuerpo de la solicitud: {cause}.',
      notUtf8: 'El cuerpo de la solicitud no está en UTF-8, como exige JSON.',
      empty: 'El cuerpo de la solicitud está vacío, y debe ser JSON.',
      notJson: 'El cuerpo de la solicitud no es un JSON válido: {cause}.',
      refused: 'La solicitud fue rechazada: {cause}',
      badPeriod: 'El período debe ser un número entero, pero es {period}.',
      plantChanged: 'La planta {plant} cambió desde que se leyó. Léala de nuevo y repita el cambio.',
      plantMissing: 'No existe una planta {plant} que reemplazar.',
      plantExists: 'Ya existe una planta {plant}.',
      otherPlantId: 'es {id}, pero la URL indica {plant}',
    },
    overLimit: {
      requests:
        'Se superó el límite de {limit} solicitudes con un mismo token en {window} s. Reintente en {seconds} s.',
      requestsWithoutToken:
        'Se superó el límite de {limit} solicitudes sin un token válido desde una misma dirección en {window} s. Reintente en {seconds} s.',
      events: 'La solicitud tiene {count} eventos; el límite es {limit}.',
      streams: 'Este gateway ya está en su límite de {limit} conexiones en vivo. Reintente en un momento.',
      questions: 'Ya hay {limit} consultas como esta en cola, que es el límite. Reintente en un momento.',
      answerTime: 'La respuesta tardó más que el límite de {seconds} s. Haga una consulta más pequeña.',
      studyRolls:
        'El estudio tiene {count} cambios de período, más que el límite de {limit} de un servidor. Pida menos períodos, semillas o variantes, o use pbc simulate.',
    },
    notFound: {
      route: 'No existe la ruta {method} {path}. Consulte /openapi.json en el gateway.',
      parameter: 'No existe nada con {name} igual a {value}.',
      plant: 'No existe la planta {plant}. Créela primero, con PUT o pbc apply.',
      centre: 'La solicitud indica {centre}, que no es un centro de esta planta.',
      order: 'No existe el pedido {order} en esta planta.',
      unplacedOrder:
        'El pedido {order} aún no se ha registrado. Hasta entonces, sus otros eventos quedan pendientes.',
      token: 'No existe ningún token con el id {id}.',
      deadLetter: 'No existe el evento rechazado {id}.',
      strayLetter: 'No existe el evento rechazado {id} entre los que no tienen una planta conocida.',
      webApp: 'La aplicación web no se ha compilado. Ejecute npm run build.',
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
    intake: {
      event: 'el evento',
      tooLarge: 'tiene más de {limit} bytes',
      notUtf8: 'no está en UTF-8, como exige JSON',
      empty: 'está vacío',
      notJson: 'no es un JSON válido: {cause}',
      headerNotUtf8: 'tiene un encabezado {header} que no está en UTF-8',
      notObject: 'el evento debe ser un solo objeto JSON',
      badSubject: '{faults}; en Kafka, es el que indica la planta',
      unknownPlant: 'subject indica la planta {plant}, que no existe',
      notApplied: 'no se pudo aplicar el evento: {cause}',
      noEvents: 'Ningún evento era válido: la lista está vacía.',
      noneValid: 'Ningún evento era válido: {count, plural, one {} other {en el primero, }}{reason}.',
      notReplayable: 'No es un evento que se pueda reenviar: {reason}.',
      noPlantToReplay: 'No indica ninguna planta, así que hay que corregirlo y enviarlo de nuevo: {reason}.',
    },
    awaiting: {
      order: 'su pedido aún no se ha registrado',
      report: 'no ha llegado ningún reporte que pueda deshacer',
    },
    rollRequest: {
      notFirst: 'Aún no hay un período abierto, así que el próximo en abrirse es el {next}, no el {asked}.',
      notNext: 'El período {period} está abierto, así que el próximo en abrirse es el {next}, no el {asked}.',
      previewOfOtherPeriod: 'La vista previa {preview} es del período {next}, no del {asked}.',
      alreadyOpened: 'El período {period} ya se abrió, y no con la vista previa {preview}.',
      previewGone:
        'No existe la vista previa {preview} para el período {period}. Una vista previa vale hasta el próximo cambio de período, y solo se guardan las {kept} más recientes. Vuelva a revisar la próxima tanda.',
      noPreviewToRevise:
        'No existe la vista previa {preview} para el próximo período. Vuelva a revisar la próxima tanda.',
      openingWithOther:
        'El período {period} se está abriendo con la vista previa {other}, no con la vista previa {preview}.',
      stillOwed:
        'El período {period} aún no está abierto. El cambio de período sigue pendiente y se hará en cuanto un servicio de planificación pueda hacerlo.',
    },
    moveRefused: {
      planChanged: 'No se movió nada: el plan cambió desde la vista previa. Revíselo de nuevo.',
      plantBusy:
        'No se movió nada, porque la planta está cambiando de período o se está editando. Reintente en un momento.',
      ended: 'El pedido {order} no se puede mover allí: está terminado o cancelado.',
      held: 'El pedido {order} no se puede mover allí: está en espera.',
      released: 'El pedido {order} no se puede mover allí: ya fue liberado.',
      unplannable: 'El pedido {order} no se puede mover allí: no cabe en ningún período.',
      leadTime:
        'El pedido {order} no se puede mover allí: su tiempo de producción es demasiado largo para eso.',
      earliestStart: 'El pedido {order} no se puede mover allí: no puede empezar tan pronto.',
      madeParts:
        'El pedido {order} no se puede mover allí: un material que necesita no se puede fabricar a tiempo.',
      tooFar: 'El pedido {order} no se puede mover allí: ese período está demasiado lejos.',
      noRoom:
        'El pedido {order} no se puede mover allí: el trabajo liberado y el fijado no le dejan capacidad o material.',
    },
    scenarioRefused: {
      step: 'No se aplicó nada, a causa de {step}: {reason}.',
      idInUse: 'No se aplicó nada: ya se aplicaron otros cambios con este id. Use un id nuevo.',
    },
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
    },
    database: {
      unusable: 'No se puede usar la base de datos: {cause}.',
      notUtf8: "La base de datos usa la codificación {encoding}. Créela con ENCODING 'UTF8'.",
      newer:
        'La base de datos fue usada por última vez por un pbc-planner más nuevo (migración {migration}). Actualice este.',
    },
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
        'La base de datos ya tiene {plants}. Use --replace para cambiarlo por el respaldo y perder lo que hay en ella.',
      inUse: 'Hay servicios de pbc usando esta base de datos. Deténgalos y luego restaure.',
    },
    dataFolder: {
      unusable: 'No se puede usar la carpeta de datos {folder}: {cause}. Elija otra con --data.',
      failed: 'No se puede usar la carpeta de datos {folder}: {cause}',
      isFile: 'es un archivo, no una carpeta',
      underFile: 'parte de su ruta es un archivo, no una carpeta',
      forbidden: 'este usuario no puede escribir en ella',
      readOnly: 'su sistema de archivos es de solo lectura',
      full: 'su disco está lleno',
      longPath: 'su ruta es demasiado larga para este sistema',
      inUse:
        'La carpeta de datos {folder} está en uso por otro pbc (pid {pid}). Deténgalo primero, o elija otra carpeta con --data.',
    },
    embeddedServer: {
      noPackage:
        'El PostgreSQL integrado necesita el paquete {name}, que no está instalado. Instale de nuevo con las dependencias opcionales, {otherwise}.',
      useOwn: 'ponga PostgreSQL {version} en el PATH o defina DATABASE_URL para usar un servidor propio',
      cannotRun:
        'El PostgreSQL integrado no se puede ejecutar aquí{user, select, own {} other { como usuario {user}}}, ni donde está instalado ni desde una copia (en Linux necesita glibc, que Alpine no tiene). Corrija uno de estos casos, {otherwise}.',
      unsafePlace: 'otros usuarios pueden modificar {folder}',
      badPath: 'initdb no se puede ejecutar desde una ruta con " $ ` o \\',
      otherProgram: '"{found}" no es una versión final de PostgreSQL {version}',
      programFailed: '{program} terminó con {exit}: {complaint}',
      signal: 'señal {signal}',
      status: 'código {status}',
      otherOwner:
        'La base de datos en {folder} pertenece al usuario {owner}, y pbc se ejecuta como usuario {user}. Ejecute pbc con el usuario que la creó, o hágase su dueño con chown -R.',
      notCluster:
        '{folder} no es un clúster de PostgreSQL: no tiene el archivo PG_VERSION. Muévalo a otro lugar, o elija otra carpeta con --data.',
      otherVersion:
        'La base de datos en {folder} fue creada por PostgreSQL {found}, y este pbc tiene PostgreSQL {version}. Ábrala con el pbc que la creó, o conviértala con pg_upgrade.',
      notCreated: 'No se pudo crear la base de datos en {folder}: {cause}',
      namelessUser:
        'PostgreSQL necesita un usuario con nombre. Agregue este a /etc/passwd, ejecute pbc con un usuario que figure allí o defina DATABASE_URL.',
      notHandedOver:
        'PostgreSQL no se ejecuta como root, y sus archivos no se pueden pasar al usuario {user} ({cause}). Ejecute pbc como usuario común, o defina DATABASE_URL.',
      leftovers:
        'Procesos de un PostgreSQL anterior todavía usan {folder} (pid {pids}). Termínelos y vuelva a iniciar.',
      notStarted: 'El PostgreSQL integrado no arrancó ({exit}). Extracto de {log}:\n{lines}',
      crashed: 'El PostgreSQL integrado terminó de forma inesperada ({exit}). Extracto de {log}:\n{lines}',
      passwordLost:
        'Se perdió la contraseña de la base de datos en {folder}. Reinicie pbc, que crea una nueva.',
      stillStarting:
        'El pbc con pid {pid} todavía está iniciando su base de datos en {folder}. Reintente más tarde.',
    },
  },
  commands: {},
  screens: {},
};
