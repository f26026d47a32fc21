export const en = {
  server: {},
  commands: {
    importCommand: {
      summary: 'read orders, products, floor reports, stock or bills from a spreadsheet',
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
      noRemember: "neither use nor store the answers for the file's layout",
      saveAliases: 'orders, reports: keep the names that are mapped to stages as their aliases',
      overwrite: 'orders: let cells that are as in the last import undo what was changed here since',
      missing: 'orders: the file is the full book, so end the open orders that it lacks, after showing them',
      confirm: 'with --missing: the code from the preview, in place of being asked',
      otherKind: '{flag} does not apply to {kind}, only to {kinds}.',
      needsFlag: '{flag} needs {other}.',
      fileAndWatch:
        '--watch takes the files of its folder, so leave out "{file}". --match chooses among them.',
      missingAndWatch:
        '--missing cannot be used with --watch, since nobody would see which orders it ends. Import the full book by hand for that.',
      dryRunAndWatch: '--dry-run cannot be used with --watch. Preview one of the files by its name.',
      noneMissing: 'No open order is missing from the file.',
      toEnd:
        'To {action, select, close {close} other {cancel}}, since the file lacks {count, plural, one {it} other {them}}: {count, plural, one {# order} other {# orders}}.',
      ended:
        '{action, select, close {Closed} other {Cancelled}}, since the file lacks {count, plural, one {it} other {them}}: {count, plural, one {# order} other {# orders}}.',
      confirmWith:
        'To import the file and {action, select, close {close} other {cancel}} just these orders, run the import with {flag}',
      askToEnd:
        'Import the file, and {action, select, close {close} other {cancel}} {count, plural, one {this order} other {these # orders}}? (y/N)',
      yes: 'y yes',
      otherOrders: 'Nothing was stored, since what was confirmed is not what the import would do now.',
      remembers: 'An import remembers these flags for later files with the same headers.',
      maySaveAliases:
        'With --save-aliases, the names also become aliases of their stages, for any file or event.',
    },
    layoutsCommand: {
      summary: 'list the answers that imports remember, or forget some',
      description:
        'Lists the layouts of files whose mappings and answers are remembered, the last used first. Files of one kind with the same headers have the same layout.',
      forget: 'forget all answers for this layout',
      layout: '{id}: {kind}, last used on {date}',
      headers: 'Headers: {headers}',
      column: 'Column "{header}": {field}',
      none: 'No layout is remembered. An import remembers the reading options that it is given.',
      forgotten: 'These answers are forgotten. What was imported with them stays.',
    },
    importWatch: {
      options: 'Watching a folder:',
      watch:
        'import each file that comes into the folder once it is completely written, and leave FILE.result.txt and FILE.result.json beside it',
      once: 'take what is there and exit, as for a scheduled task',
      settle:
        'how long a file must stay the same; give more than its writer ever pauses (default: {seconds})',
      match:
        'only files named like "orders*.csv"; may be repeated (default: all with a spreadsheet’s ending)',
      retry: 'take once more the files that were refused or had rejected rows',
      unended: 'also take text that does not end in a line break, although its last row may be cut off',
      noFolder: '--watch needs the name of a folder.',
      wrongRole: 'The token has the role {role}, but this import needs one of {roles}.',
      watching: 'Watching {folder} for {kind} of the plant {plant}. Ctrl+C stops.',
      stopped: 'Stopped.',
      triesAgain: '{cause} The files wait, and pbc keeps trying.',
      goesOn: 'Working again.',
      otherWatcher:
        'Waiting for another pbc that is importing from this folder. If it has died, this takes a minute.',
      folderFault: 'Cannot read and write in the folder {folder}: {cause}.',
      cause:
        '{code, select, ENOENT {it is not there} ENOTDIR {it is not a folder} EISDIR {a folder has that name} EACCES {permission is denied} EROFS {it is read-only} ENOSPC {the disk is full} ENAMETOOLONG {the name is too long} EBUSY {it is open in another program} EPERM {it is read-only, or open in another program} other {{cause}}}',
      unknown:
        '{file} is passed over, since its name has no spreadsheet’s ending. --match takes other names.',
      link: '{file} is passed over, since it is a link or a device, not a file.',
      unreadable: '{file} waits, since it or its result cannot be read: {cause}.',
      unwritable: '{file} was taken, but its result cannot be written yet: {cause}.',
      left: '{file} is left for the next run, since it may still be being written.',
      see: 'See {result}.',
      heading: '{file}, read as {kind} for the plant {plant}, {time}',
      nothingImported: 'Nothing was imported.',
      mayBeCutOff:
        'The file may be cut off, since it does not end in a line break or, if it is HTML or XML, in its last tag.\nHave it written again. If its writer always ends files like this, give --unended.',
      takeAgain:
        'Mend the file and save it here, and it is taken again; rows that went in and are left as they are count as unchanged. To have it taken as it is, delete {record}.',
      giveFlags: 'To give a flag, start the watch again with it and with --retry.',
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
      input: 'CSV, XLSX, XLS, XLSB, ODS, or a table saved as HTML or XML; - is standard input',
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
      values:
        'what cells mean, such as "stage:Lathe 4=turn", status:Wait=held or product:Freight=ignore; may be repeated',
      durations: 'what the 1 in 1:30 counts',
      urgent: 'which numbers of a priority are the more urgent',
      value: 'Value',
      valueName:
        '{kind, select, stage {Stage} product {Product} status {Status} priority {Priority} other {Unit}} "{written}"',
      unknownValues: 'These values are not known. To say what one means, add its flag:',
      unknownValue: '{value}, {count, plural, one {in row {row}} other {in # rows from row {row}}}: {flag}',
      moreValues: '… and {count} more; --json lists them.',
      blank:
        '{kind, select, stage {STAGE} product {PRODUCT} status {STATUS} priority {PRIORITY} other {NUMBER}}',
      meanings:
        '{blank} is {kind, select, stage {the id of a stage or centre} product {the id of a product or part} unit {how many units one holds} other {one of {words}}}.',
      ignoreValue: '=ignore skips the rows that have the value.',
    },
  },
  screens: {},
} as const;

export const ptBR = {
  server: {},
  commands: {
    importCommand: {
      summary: 'lê pedidos, produtos, apontamentos, estoque ou listas de materiais de uma planilha',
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
      noRemember: 'não usa nem guarda as respostas para o formato do arquivo',
      saveAliases: 'orders, reports: guarda como apelidos os nomes associados a setores',
      overwrite: 'orders: deixa que células iguais às da última importação desfaçam o que mudou aqui depois',
      missing:
        'orders: o arquivo é a carteira inteira; encerra ou cancela os pedidos abertos que faltam nele, depois de mostrá-los',
      confirm: 'com --missing: o código da prévia, em vez da pergunta',
      otherKind: '{flag} não se aplica a {kind}, só a {kinds}.',
      needsFlag: '{flag} precisa de {other}.',
      fileAndWatch: '--watch pega os arquivos da pasta, então tire "{file}". --match escolhe entre eles.',
      missingAndWatch:
        '--missing não pode ser usado com --watch, pois ninguém veria quais pedidos ele encerra. Para isso, importe a carteira inteira à mão.',
      dryRunAndWatch:
        '--dry-run não pode ser usado com --watch. Veja a prévia de um dos arquivos pelo nome dele.',
      noneMissing: 'Nenhum pedido aberto falta no arquivo.',
      toEnd:
        'A {action, select, close {encerrar} other {cancelar}}, por {count, plural, =1 {faltar no arquivo: # pedido} other {faltarem no arquivo: # pedidos}}.',
      ended:
        'Pedidos {action, select, close {encerrados} other {cancelados}} por faltarem no arquivo: {count}.',
      confirmWith:
        'Para importar o arquivo e {action, select, close {encerrar} other {cancelar}} só estes pedidos, rode a importação com {flag}',
      askToEnd:
        'Importar o arquivo e {action, select, close {encerrar} other {cancelar}} {count, plural, =1 {este pedido} other {estes # pedidos}}? (s/N)',
      yes: 's sim y',
      otherOrders: 'Nada foi gravado, pois o que foi confirmado não é o que a importação faria agora.',
      remembers: 'A importação lembra estas opções para os próximos arquivos com os mesmos cabeçalhos.',
      maySaveAliases:
        'Com --save-aliases, os nomes também viram apelidos dos setores, para qualquer arquivo ou evento.',
    },
    layoutsCommand: {
      summary: 'lista as respostas que as importações lembram, ou esquece algumas',
      description:
        'Lista os formatos de arquivos cujas associações e respostas são lembradas, a começar pelo último usado. Arquivos de um tipo com os mesmos cabeçalhos têm o mesmo formato.',
      forget: 'esquece todas as respostas deste formato',
      layout: '{id}: {kind}, último uso em {date}',
      headers: 'Cabeçalhos: {headers}',
      column: 'Coluna "{header}": {field}',
      none: 'Nenhum formato é lembrado. Uma importação lembra as opções de leitura que recebe.',
      forgotten: 'Estas respostas foram esquecidas. O que foi importado com elas fica.',
    },
    importWatch: {
      options: 'Monitorar uma pasta:',
      watch:
        'importa cada arquivo que chega à pasta, quando termina de ser gravado, e deixa ARQUIVO.result.txt e ARQUIVO.result.json ao lado',
      once: 'pega o que está lá e sai, como numa tarefa agendada',
      settle:
        'por quanto tempo um arquivo deve ficar igual; dê mais que a maior pausa de quem o grava (padrão: {seconds})',
      match:
        'só arquivos com nome como "pedidos*.csv"; pode ser repetida (padrão: todos com extensão de planilha)',
      retry: 'pega mais uma vez os arquivos recusados ou com linhas rejeitadas',
      unended:
        'aceita também texto que não termina em quebra de linha, embora a última linha possa estar cortada',
      noFolder: '--watch precisa do nome de uma pasta.',
      wrongRole: 'O token tem o papel {role}, mas esta importação precisa de um destes: {roles}.',
      watching: 'Monitorando {folder} para importar {kind} na fábrica {plant}. Ctrl+C encerra.',
      stopped: 'Encerrado.',
      triesAgain: '{cause} Os arquivos esperam, e o pbc continua tentando.',
      goesOn: 'Funcionando de novo.',
      otherWatcher: 'Esperando outro pbc que está importando desta pasta. Se ele caiu, isto leva um minuto.',
      folderFault: 'Não é possível ler e gravar na pasta {folder}: {cause}.',
      cause:
        '{code, select, ENOENT {não existe} ENOTDIR {não é uma pasta} EISDIR {há uma pasta com esse nome} EACCES {falta permissão} EROFS {é somente leitura} ENOSPC {o disco está cheio} ENAMETOOLONG {o nome é longo demais} EBUSY {está aberto em outro programa} EPERM {é somente leitura, ou está aberto em outro programa} other {{cause}}}',
      unknown: '{file} fica de fora, pois o nome não tem extensão de planilha. --match aceita outros nomes.',
      link: '{file} fica de fora, pois é um link ou dispositivo, não um arquivo.',
      unreadable: '{file} espera, pois não é possível ler o arquivo ou seu resultado: {cause}.',
      unwritable: '{file} foi processado, mas ainda não é possível gravar o resultado: {cause}.',
      left: '{file} fica para a próxima execução, pois talvez ainda esteja sendo gravado.',
      see: 'Veja {result}.',
      heading: '{file}, lido como {kind} para a fábrica {plant}, {time}',
      nothingImported: 'Nada foi importado.',
      mayBeCutOff:
        'O arquivo pode estar cortado, pois não termina em quebra de linha nem, se for HTML ou XML, na última tag.\nGere-o de novo. Se o sistema sempre termina os arquivos assim, use --unended.',
      takeAgain:
        'Corrija o arquivo e salve-o aqui, e ele será lido de novo; as linhas que já entraram e ficarem iguais contam como sem mudança. Para que seja lido como está, apague {record}.',
      giveFlags: 'Para usar uma opção, reinicie o monitoramento com ela e com --retry.',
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
      input: 'CSV, XLSX, XLS, XLSB, ODS, ou uma tabela salva como HTML ou XML; - é a entrada padrão',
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
      values:
        'o que as células significam, como "stage:Torno 4=torno", status:Espera=held ou product:Frete=ignore; pode ser repetida',
      durations: 'o que o 1 de 1:30 conta',
      urgent: 'quais números de prioridade são os mais urgentes',
      value: 'Valor',
      valueName:
        '{kind, select, stage {Setor} product {Produto} status {Situação} priority {Prioridade} other {Unidade}} "{written}"',
      unknownValues:
        'Estes valores não são conhecidos. Para dizer o que um deles significa, acrescente a opção:',
      unknownValue:
        '{value}, {count, plural, =1 {na linha {row}} other {em # linhas a partir da {row}}}: {flag}',
      moreValues: '… e mais {count}; --json os lista.',
      blank:
        '{kind, select, stage {SETOR} product {PRODUTO} status {SITUAÇÃO} priority {PRIORIDADE} other {NÚMERO}}',
      meanings:
        '{blank} é {kind, select, stage {o código de um setor ou centro} product {o código de um produto ou material} unit {quantas unidades cabem em uma} other {uma de {words}}}.',
      ignoreValue: '=ignore pula as linhas que têm o valor.',
    },
  },
  screens: {},
};

export const es = {
  server: {},
  commands: {
    importCommand: {
      summary: 'lee pedidos, productos, reportes, existencias o listas de materiales de una hoja de cálculo',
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
      noRemember: 'no usa ni guarda las respuestas para el formato del archivo',
      saveAliases: 'orders, reports: guarda como alias los nombres asignados a secciones',
      overwrite:
        'orders: deja que las celdas iguales a las de la última importación deshagan lo que cambió aquí después',
      missing:
        'orders: el archivo es la cartera completa; cierra o cancela los pedidos abiertos que le faltan, tras mostrarlos',
      confirm: 'con --missing: el código de la vista previa, en lugar de la pregunta',
      otherKind: '{flag} no se aplica a {kind}, solo a {kinds}.',
      needsFlag: '{flag} necesita {other}.',
      fileAndWatch:
        '--watch toma los archivos de su carpeta, así que quite "{file}". --match elige entre ellos.',
      missingAndWatch:
        '--missing no se puede usar con --watch, porque nadie vería qué pedidos termina. Para eso, importe la cartera completa a mano.',
      dryRunAndWatch:
        '--dry-run no se puede usar con --watch. Vea la vista previa de uno de los archivos por su nombre.',
      noneMissing: 'No falta ningún pedido abierto en el archivo.',
      toEnd:
        'Por {action, select, close {cerrar} other {cancelar}}, porque {count, plural, one {falta en el archivo: # pedido} other {faltan en el archivo: # pedidos}}.',
      ended:
        'Pedidos {action, select, close {cerrados} other {cancelados}} porque faltan en el archivo: {count}.',
      confirmWith:
        'Para importar el archivo y {action, select, close {cerrar} other {cancelar}} solo estos pedidos, ejecute la importación con {flag}',
      askToEnd:
        '¿Importar el archivo y {action, select, close {cerrar} other {cancelar}} {count, plural, one {este pedido} other {estos # pedidos}}? (s/N)',
      yes: 's sí si y',
      otherOrders: 'No se guardó nada, porque lo confirmado no es lo que la importación haría ahora.',
      remembers:
        'La importación recuerda estas opciones para los próximos archivos con los mismos encabezados.',
      maySaveAliases:
        'Con --save-aliases, los nombres también quedan como alias de sus secciones, para cualquier archivo o evento.',
    },
    layoutsCommand: {
      summary: 'lista las respuestas que las importaciones recuerdan, u olvida algunas',
      description:
        'Lista los formatos de archivo cuyas asignaciones y respuestas se recuerdan, empezando por el último usado. Los archivos de un tipo con los mismos encabezados tienen el mismo formato.',
      forget: 'olvida todas las respuestas de este formato',
      layout: '{id}: {kind}, último uso el {date}',
      headers: 'Encabezados: {headers}',
      column: 'Columna "{header}": {field}',
      none: 'No se recuerda ningún formato. Una importación recuerda las opciones de lectura que recibe.',
      forgotten: 'Estas respuestas se olvidaron. Lo que se importó con ellas queda.',
    },
    importWatch: {
      options: 'Vigilar una carpeta:',
      watch:
        'importa cada archivo que llega a la carpeta, cuando termina de escribirse, y deja ARCHIVO.result.txt y ARCHIVO.result.json al lado',
      once: 'toma lo que hay y termina, como en una tarea programada',
      settle:
        'cuánto tiempo debe seguir igual un archivo; indique más que la pausa más larga de quien lo escribe (por defecto: {seconds})',
      match:
        'solo archivos con nombre como "pedidos*.csv"; se puede repetir (por defecto: todos con extensión de hoja de cálculo)',
      retry: 'toma una vez más los archivos rechazados o con filas rechazadas',
      unended:
        'acepta también texto que no termina en salto de línea, aunque su última fila pueda estar cortada',
      noFolder: '--watch necesita el nombre de una carpeta.',
      wrongRole: 'El token tiene el rol {role}, pero esta importación necesita uno de estos: {roles}.',
      watching: 'Vigilando {folder} para importar {kind} en la planta {plant}. Ctrl+C termina.',
      stopped: 'Detenido.',
      triesAgain: '{cause} Los archivos esperan, y pbc sigue intentando.',
      goesOn: 'Funciona de nuevo.',
      otherWatcher:
        'Esperando a otro pbc que está importando de esta carpeta. Si se cayó, esto tarda un minuto.',
      folderFault: 'No se puede leer y escribir en la carpeta {folder}: {cause}.',
      cause:
        '{code, select, ENOENT {no existe} ENOTDIR {no es una carpeta} EISDIR {hay una carpeta con ese nombre} EACCES {falta permiso} EROFS {es de solo lectura} ENOSPC {el disco está lleno} ENAMETOOLONG {el nombre es demasiado largo} EBUSY {está abierto en otro programa} EPERM {es de solo lectura, o está abierto en otro programa} other {{cause}}}',
      unknown:
        '{file} queda fuera, porque su nombre no tiene extensión de hoja de cálculo. --match acepta otros nombres.',
      link: '{file} queda fuera, porque es un enlace o un dispositivo, no un archivo.',
      unreadable: '{file} espera, porque no se puede leer el archivo o su resultado: {cause}.',
      unwritable: '{file} se procesó, pero aún no se puede escribir su resultado: {cause}.',
      left: '{file} queda para la próxima ejecución, porque quizá aún se esté escribiendo.',
      see: 'Vea {result}.',
      heading: '{file}, leído como {kind} para la planta {plant}, {time}',
      nothingImported: 'No se importó nada.',
      mayBeCutOff:
        'El archivo puede estar cortado, porque no termina en un salto de línea ni, si es HTML o XML, en su última etiqueta.\nGenérelo de nuevo. Si el sistema siempre termina así los archivos, use --unended.',
      takeAgain:
        'Corrija el archivo y guárdelo aquí, y se leerá de nuevo; las filas que ya entraron y sigan iguales cuentan como sin cambios. Para que se lea tal como está, borre {record}.',
      giveFlags: 'Para usar una opción, reinicie la vigilancia con ella y con --retry.',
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
      input: 'CSV, XLSX, XLS, XLSB, ODS, o una tabla guardada como HTML o XML; - es la entrada estándar',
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
      values:
        'qué significan las celdas, como "stage:Torno 4=torno", status:Espera=held o product:Flete=ignore; se puede repetir',
      durations: 'qué cuenta el 1 de 1:30',
      urgent: 'qué números de prioridad son los más urgentes',
      value: 'Valor',
      valueName:
        '{kind, select, stage {Sección} product {Producto} status {Estado} priority {Prioridad} other {Unidad}} "{written}"',
      unknownValues: 'Estos valores no se conocen. Para decir qué significa uno, agregue su opción:',
      unknownValue:
        '{value}, {count, plural, one {en la fila {row}} other {en # filas desde la {row}}}: {flag}',
      moreValues: '… y {count} más; --json los lista.',
      blank:
        '{kind, select, stage {SECCIÓN} product {PRODUCTO} status {ESTADO} priority {PRIORIDAD} other {NÚMERO}}',
      meanings:
        '{blank} es {kind, select, stage {el código de una sección o centro} product {el código de un producto o material} unit {cuántas unidades contiene una} other {uno de {words}}}.',
      ignoreValue: '=ignore omite las filas que tienen el valor.',
    },
  },
  screens: {},
};
