export const en = {
  server: {
  },
  commands: {
    importCommand: {
      summary: 'read orders, products, floor reports, stock or bills from CSV or XLSX',
      description:
        'Imports a spreadsheet. Good rows go in even if others are rejected, and importing again changes only what changed.',
      kind: 'what the file holds; may be left out for orders',
      dryRun: 'show how the file is understood and what it would change, and store nothing',
      label: 'take floor reports or counts as new although they look like earlier ones',
      columns:
        'Columns, in any language that pbc has and in any sequence:\n  orders    order, quantity, due, and product or a column for each stage with its total minutes\n  products  product, and a column for each stage with the minutes of one unit\n  reports   order, stage, good; scrap, date, operation and operator if there are any\n  stock     part, on hand; date if it is not now\n  receipts  receipt, part, quantity, due; line, received and status if there are any\n  bills     parent, component, quantity; stage, unit and lead periods if there are any\nA column headed "Detail: colour" is a detail of an order, and "cut operations" holds steps such as mark=2; slit=1.5.',
      exitCode: 'The exit code is 1 if a row or the file was rejected.',
      imported:
        '{imported} imported ({created} new, {changed} changed, {cancelled} cancelled), {unchanged} unchanged, {skipped} skipped, {rejected} rejected.',
      toImport:
        '{imported} to import ({created} new, {changed} changed, {cancelled} cancelled), {unchanged} unchanged, {skipped} skipped, {rejected} rejected.',
      nothingStored: 'Nothing was stored.',
      noFile: 'Name the file, as in pbc import {kind} {kind}.xlsx.',
      unknownKind: 'pbc imports {kinds}, but not "{kind}".',
      mend: 'Mend them and import the file again; the other rows will count as unchanged.',
    },
    planCommand: {
      summary: 'plan a spreadsheet of orders, with no server',
      description:
        "Plans a sheet of orders on an empty plant, and writes a workbook with the plan, the loads and period 1's work lists. Nothing else is stored.",
      plant: 'the plant, as pbc init writes it',
      products: "a sheet of products, added to the plant's",
      out: '.xlsx, or .csv for the plan alone; - prints CSV (default: ORDERS-plan.xlsx)',
      start: "the first day of period 1, in place of the calendar's",
      method: "default: the plant's",
      timeLimit: "default: the plant's rollSeconds",
      iterations: 'stop after this much work, for the same plan every time',
      json: 'print the plan and what was read as JSON',
      exitCode: 'The exit code is 1 if a row was rejected; the other rows are planned all the same.',
      wholePlant: 'the plant',
      noCalendar: '--start needs a calendar, and {file} has none.',
      bothPrint: '--json and --out - would both print. Choose one.',
      overwrites: '--out would overwrite {file}, which is an input. Choose another name.',
      noOrders: '{file} has no order to plan.',
      planned:
        'Planned {orders, plural, one {# order} other {# orders}}{lots, plural, =0 {} other { as # lots}} in periods 1 to {last}.',
      plannedDays:
        'Planned {orders, plural, one {# order} other {# orders}}{lots, plural, =0 {} other { as # lots}} from {from} to {to} (periods 1 to {last}).',
      unplannable:
        "{count, plural, one {# order} other {# orders}} cannot be planned; the plan's last rows say why.",
      startsInPast: 'The plan starts in the past, on {date} (period 1). --start plans from another day.',
      tardiness: 'Tardiness {tardiness}.',
    },
    sheetFiles: {
      input: 'CSV or XLSX; - is standard input',
      standardInput: 'standard input',
      tooLarge: '{path} is over the limit of {limit} MiB. Split it into several files.',
      badEnding: '--out must end in .xlsx or .csv, or be - for standard output, but is "{path}".',
      unwritable:
        'Cannot write {path}: {code, select, ENOENT {there is no such folder} EISDIR {it is a folder} EACCES {permission is denied} EBUSY {it is open in another program} EPERM {it is read-only, or open in another program} other {{cause}}}.',
      wrote: 'Wrote {path}.',
    },
    sheetReading: {
      options: 'Reading options, needed only where a file is ambiguous:',
      sheet: "the workbook's sheet",
      headerRow: 'the row that holds the column names',
      columns: 'fields by letter or header, such as B=quantity,Corte=minutes.cut,F=ignore',
      decimal: 'whether 1,200 or 1.200 is the fraction',
      dateOrder: 'of a date such as 01/02/2027',
      dateCells: 'swap mends exchanged days and months',
      serials: 'what a due such as 46450 is',
      encoding: 'of a CSV file, such as windows-1250',
      separator: 'of a CSV file',
      theOption: 'the option {option}',
      skippedRow: 'Row {row} skipped: {reason}',
      rejectedRow: 'Row {row} rejected: {reason}',
      unclearRow: 'Row {row} is unclear: {reason}',
      moreRows: '… and {count, plural, one {# more row} other {# more rows}}; --json lists them all.',
      csv: 'CSV, {encoding}, {separator}',
      namedSheet: 'Sheet "{sheet}"',
      extent: '{source}: the header is row {row}, with {count, plural, one {# row} other {# rows}} below it.',
      column: 'Column',
      header: 'Header',
      readAs: 'Read as',
      row: 'Row',
      outcome: 'Outcome',
    },
  },
  screens: {
  },
} as const;

export const ptBR = {
  server: {
  },
  commands: {
    importCommand: {
      summary: 'lê pedidos, produtos, apontamentos, estoque ou listas de materiais de CSV ou XLSX',
      description:
        'Importa uma planilha. As linhas boas entram mesmo que outras sejam rejeitadas, e importar de novo só altera o que mudou.',
      kind: 'o que o arquivo contém; pode ser omitido para pedidos',
      dryRun: 'mostra como o arquivo é entendido e o que mudaria, sem gravar nada',
      label: 'toma apontamentos ou contagens como novos, mesmo que pareçam iguais a anteriores',
      columns:
        'Colunas, em qualquer idioma do pbc e em qualquer ordem:\n  orders    pedido, quantidade, prazo, e produto ou uma coluna por setor com o total de minutos\n  products  produto, e uma coluna por setor com os minutos de uma unidade\n  reports   pedido, setor, boas; refugo, data, operação e operador, se houver\n  stock     material, em estoque; data, se não for agora\n  receipts  recebimento, material, quantidade, prazo; linha, recebido e situação, se houver\n  bills     item pai, componente, quantidade; setor, unidade e prazo em períodos, se houver\nUma coluna "Detalhe: cor" é um detalhe do pedido, e "corte operações" traz passos como riscar=2; cortar=1,5.',
      exitCode: 'O código de saída é 1 se uma linha ou o arquivo for rejeitado.',
      imported:
        'Linhas importadas: {imported} (novas: {created}, alteradas: {changed}, canceladas: {cancelled}). Sem mudança: {unchanged}. Ignoradas: {skipped}. Rejeitadas: {rejected}.',
      toImport:
        'Linhas a importar: {imported} (novas: {created}, alteradas: {changed}, canceladas: {cancelled}). Sem mudança: {unchanged}. Ignoradas: {skipped}. Rejeitadas: {rejected}.',
      nothingStored: 'Nada foi gravado.',
      noFile: 'Informe o arquivo, como em pbc import {kind} {kind}.xlsx.',
      unknownKind: 'O pbc importa {kinds}, mas não "{kind}".',
      mend: 'Corrija-as e importe o arquivo de novo; as outras linhas contarão como sem mudança.',
    },
    planCommand: {
      summary: 'planeja uma planilha de pedidos, sem servidor',
      description:
        'Planeja uma planilha de pedidos numa fábrica vazia, e grava uma pasta de trabalho com o plano, as cargas e as listas de trabalho do período 1. Nada mais é gravado.',
      plant: 'a fábrica, como o pbc init a grava',
      products: 'uma planilha de produtos, somados aos da fábrica',
      out: '.xlsx, ou .csv só para o plano; - imprime CSV (padrão: PEDIDOS-plan.xlsx)',
      start: 'o primeiro dia do período 1, em vez do dia do calendário',
      method: 'padrão: o da fábrica',
      timeLimit: 'padrão: o rollSeconds da fábrica',
      iterations: 'para depois deste tanto de trabalho, para dar sempre o mesmo plano',
      json: 'imprime o plano e o que foi lido como JSON',
      exitCode: 'O código de saída é 1 se uma linha for rejeitada; as outras são planejadas mesmo assim.',
      wholePlant: 'a fábrica',
      noCalendar: '--start precisa de um calendário, e {file} não tem.',
      bothPrint: '--json e --out - imprimiriam os dois. Escolha um.',
      overwrites: '--out gravaria por cima de {file}, que é uma entrada. Escolha outro nome.',
      noOrders: '{file} não tem nenhum pedido a planejar.',
      planned:
        '{orders, plural, =1 {# pedido planejado} other {# pedidos planejados}}{lots, plural, =0 {} other { em # lotes}} nos períodos 1 a {last}.',
      plannedDays:
        '{orders, plural, =1 {# pedido planejado} other {# pedidos planejados}}{lots, plural, =0 {} other { em # lotes}} de {from} a {to} (períodos 1 a {last}).',
      unplannable:
        '{count, plural, =1 {# pedido não pode ser planejado} other {# pedidos não podem ser planejados}}; as últimas linhas do plano dizem por quê.',
      startsInPast:
        'O plano começa no passado, em {date} (período 1). --start planeja a partir de outro dia.',
      tardiness: 'Atraso total {tardiness}.',
    },
    sheetFiles: {
      input: 'CSV ou XLSX; - é a entrada padrão',
      standardInput: 'entrada padrão',
      tooLarge: '{path} passa do limite de {limit} MiB. Divida-o em vários arquivos.',
      badEnding: '--out deve terminar em .xlsx ou .csv, ou ser - para a saída padrão, mas é "{path}".',
      unwritable:
        'Não foi possível gravar {path}: {code, select, ENOENT {a pasta não existe} EISDIR {é uma pasta} EACCES {falta permissão} EBUSY {está aberto em outro programa} EPERM {é somente leitura, ou está aberto em outro programa} other {{cause}}}.',
      wrote: '{path} foi gravado.',
    },
    sheetReading: {
      options: 'Opções de leitura, necessárias só quando o arquivo é ambíguo:',
      sheet: 'a aba da pasta de trabalho',
      headerRow: 'a linha que tem os nomes das colunas',
      columns: 'campos por letra ou cabeçalho, como B=quantity,Corte=minutes.cut,F=ignore',
      decimal: 'se o separador decimal é ponto ou vírgula',
      dateOrder: 'de uma data como 01/02/2027',
      dateCells: 'swap corrige dias e meses trocados',
      serials: 'o que é um prazo como 46450',
      encoding: 'de um arquivo CSV, como windows-1250',
      separator: 'de um arquivo CSV',
      theOption: 'a opção {option}',
      skippedRow: 'Linha {row} ignorada: {reason}',
      rejectedRow: 'Linha {row} rejeitada: {reason}',
      unclearRow: 'Dúvida na linha {row}: {reason}',
      moreRows: '… e mais {count, plural, =1 {# linha} other {# linhas}}; --json lista todas.',
      csv: 'CSV, {encoding}, {separator, select, comma {vírgula} semicolon {ponto e vírgula} tab {tabulação} other {barra vertical}}',
      namedSheet: 'Aba "{sheet}"',
      extent:
        '{source}: o cabeçalho é a linha {row}, com {count, plural, =1 {# linha} other {# linhas}} abaixo.',
      column: 'Coluna',
      header: 'Cabeçalho',
      readAs: 'Lida como',
      row: 'Linha',
      outcome: 'Resultado',
    },
  },
  screens: {
  },
};

export const es = {
  server: {
  },
  commands: {
    importCommand: {
      summary: 'lee pedidos, productos, reportes, existencias o listas de materiales de CSV o XLSX',
      description:
        'Importa una hoja de cálculo. Las filas correctas entran aunque otras se rechacen, e importar de nuevo solo modifica lo que cambió.',
      kind: 'qué contiene el archivo; se puede omitir para pedidos',
      dryRun: 'muestra cómo se entiende el archivo y qué cambiaría, sin guardar nada',
      label: 'toma los reportes o conteos como nuevos, aunque parezcan iguales a otros anteriores',
      columns:
        'Columnas, en cualquier idioma de pbc y en cualquier orden:\n  orders    pedido, cantidad, plazo, y producto o una columna por sección con el total de minutos\n  products  producto, y una columna por sección con los minutos de una unidad\n  reports   pedido, sección, buenas; merma, fecha, operación y operador, si los hay\n  stock     material, existencias; fecha, si no es ahora\n  receipts  recepción, material, cantidad, plazo; línea del pedido, recibido y estado, si los hay\n  bills     ítem padre, componente, cantidad; sección, unidad y plazo en períodos, si los hay\nUna columna "Detalle: color" es un detalle del pedido, y "corte operaciones" trae pasos como marcar=2; cortar=1,5.',
      exitCode: 'El código de salida es 1 si se rechaza una fila o el archivo.',
      imported:
        'Filas importadas: {imported} (nuevas: {created}, modificadas: {changed}, canceladas: {cancelled}). Sin cambios: {unchanged}. Omitidas: {skipped}. Rechazadas: {rejected}.',
      toImport:
        'Filas por importar: {imported} (nuevas: {created}, modificadas: {changed}, canceladas: {cancelled}). Sin cambios: {unchanged}. Omitidas: {skipped}. Rechazadas: {rejected}.',
      nothingStored: 'No se guardó nada.',
      noFile: 'Indique el archivo, como en pbc import {kind} {kind}.xlsx.',
      unknownKind: 'pbc importa {kinds}, pero no "{kind}".',
      mend: 'Corríjalas e importe el archivo de nuevo; las demás filas contarán como sin cambios.',
    },
    planCommand: {
      summary: 'planifica una hoja de cálculo de pedidos, sin servidor',
      description:
        'Planifica una hoja de pedidos en una planta vacía, y escribe un libro con el plan, las cargas y las listas de trabajo del período 1. No se guarda nada más.',
      plant: 'la planta, tal como la escribe pbc init',
      products: 'una hoja de productos, que se suman a los de la planta',
      out: '.xlsx, o .csv solo para el plan; - imprime CSV (por defecto: PEDIDOS-plan.xlsx)',
      start: 'el primer día del período 1, en lugar del día del calendario',
      method: 'por defecto: el de la planta',
      timeLimit: 'por defecto: el rollSeconds de la planta',
      iterations: 'se detiene tras esta cantidad de trabajo, para dar siempre el mismo plan',
      json: 'imprime el plan y lo que se leyó como JSON',
      exitCode: 'El código de salida es 1 si se rechaza una fila; las demás se planifican de todos modos.',
      wholePlant: 'la planta',
      noCalendar: '--start necesita un calendario, y {file} no tiene.',
      bothPrint: '--json y --out - imprimirían los dos. Elija uno.',
      overwrites: '--out sobrescribiría {file}, que es una entrada. Elija otro nombre.',
      noOrders: '{file} no tiene ningún pedido que planificar.',
      planned:
        '{orders, plural, one {# pedido planificado} other {# pedidos planificados}}{lots, plural, =0 {} other { en # lotes}} en los períodos 1 a {last}.',
      plannedDays:
        '{orders, plural, one {# pedido planificado} other {# pedidos planificados}}{lots, plural, =0 {} other { en # lotes}} del {from} al {to} (períodos 1 a {last}).',
      unplannable:
        '{count, plural, one {# pedido no se puede planificar} other {# pedidos no se pueden planificar}}; las últimas filas del plan dicen por qué.',
      startsInPast: 'El plan empieza en el pasado, el {date} (período 1). --start planifica desde otro día.',
      tardiness: 'Atraso total {tardiness}.',
    },
    sheetFiles: {
      input: 'CSV o XLSX; - es la entrada estándar',
      standardInput: 'entrada estándar',
      tooLarge: '{path} supera el límite de {limit} MiB. Divídalo en varios archivos.',
      badEnding: '--out debe terminar en .xlsx o .csv, o ser - para la salida estándar, pero es "{path}".',
      unwritable:
        'No se puede escribir {path}: {code, select, ENOENT {la carpeta no existe} EISDIR {es una carpeta} EACCES {falta permiso} EBUSY {está abierto en otro programa} EPERM {es de solo lectura, o está abierto en otro programa} other {{cause}}}.',
      wrote: 'Se escribió {path}.',
    },
    sheetReading: {
      options: 'Opciones de lectura, necesarias solo cuando el archivo es ambiguo:',
      sheet: 'la hoja del libro',
      headerRow: 'la fila que tiene los nombres de las columnas',
      columns: 'campos por letra o encabezado, como B=quantity,Corte=minutes.cut,F=ignore',
      decimal: 'si el separador decimal es punto o coma',
      dateOrder: 'de una fecha como 01/02/2027',
      dateCells: 'swap corrige días y meses intercambiados',
      serials: 'qué es un plazo como 46450',
      encoding: 'de un archivo CSV, como windows-1250',
      separator: 'de un archivo CSV',
      theOption: 'la opción {option}',
      skippedRow: 'Fila {row} omitida: {reason}',
      rejectedRow: 'Fila {row} rechazada: {reason}',
      unclearRow: 'Duda en la fila {row}: {reason}',
      moreRows: '… y {count, plural, one {# fila} other {# filas}} más; --json las lista todas.',
      csv: 'CSV, {encoding}, {separator, select, comma {coma} semicolon {punto y coma} tab {tabulación} other {barra vertical}}',
      namedSheet: 'Hoja "{sheet}"',
      extent:
        '{source}: el encabezado es la fila {row}, con {count, plural, one {# fila} other {# filas}} debajo.',
      column: 'Columna',
      header: 'Encabezado',
      readAs: 'Se lee como',
      row: 'Fila',
      outcome: 'Resultado',
    },
  },
  screens: {
  },
};
