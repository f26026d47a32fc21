export const en = {
  server: {
    sheetFile: {
      empty: 'The file is empty.',
      blankHeader: 'Row {row} is blank, so it cannot be the header.',
      tooLarge: 'The file is over the limit of {limit} MiB. Split it into several files.',
      tooManyParts: 'The file has more than the limit of {limit} parts.',
      unpacksTooLarge:
        'The workbook unpacks to {size} MiB, and the limit is {limit} MiB. Copy only the table into a new workbook, or save it as CSV.',
      tooManySheets: 'The workbook has more than the limit of {limit} sheets.',
      tooManyRows: 'The sheet has more than the limit of {limit} rows. Split it into several files.',
      tooManyColumns:
        'The sheet has more than the limit of {limit} columns. Delete those that are not needed.',
      tooManyCells: 'The sheet has more than the limit of {limit} cells. Split it into several files.',
      tooMuchText: 'The sheet has more than the limit of {limit} characters. Split it into several files.',
      rowTooLong: 'The sheet has more than the limit of {limit} characters in a row. Is it a CSV file?',
      cellTooLong: 'The sheet has more than the limit of {limit} characters in a cell. Shorten it.',
      thousandsMark: ',',
      busy: '{count} large files are already being read or written. Try again in a moment.',
      tooSlow: 'The file takes more than the limit of {limit} seconds. Split it into several files.',
      outOfMemory: 'The file needs too much memory. Split it into several files.',
      protectedArchive: 'The file is protected by a password. Save a copy without one.',
      protectedWorkbook: 'The workbook is protected by a password. Save a copy without one, and import that.',
      oldExcel: 'The file is a workbook of Excel 4 (.xlw). Save it as XLSX or CSV, and import that.',
      otherWorkbook:
        'The file is {format, select, ods {an OpenDocument file (.ods)} xlsb {a binary workbook (.xlsb)} other {an Apple Numbers file}}. Save it as XLSX or CSV, and import that.',
      otherFormat:
        'The file is {format, select, PDF {a PDF document} picture {a picture} other {a {format} archive}}, not a spreadsheet. Import an XLSX or CSV file.',
      notWorkbook:
        'The file is a zip archive or a document, not a workbook. Import the XLSX or CSV file itself.',
      notSpreadsheet: 'The file is not a spreadsheet. Save the table as XLSX or CSV, and import that.',
      webPage:
        'The file is a web page or XML with no table in it, whatever its name. Open it in Excel or LibreOffice and save it as XLSX.',
      json: 'The file is JSON, not a spreadsheet. Send it as events, or save the table as XLSX or CSV.',
      formUpload: 'The body is a form upload. Send the file itself as the body, as curl --data-binary does.',
      openQuote:
        'Row {row} has a quotation mark (") that is not closed where its cell ends. Close or remove it.',
      damaged:
        'The workbook is damaged or incomplete ({cause}). Open it in Excel or LibreOffice and save it again.',
      unparsed: '{cause}',
      partMissing: 'it lacks {path}',
      partTooDeep: '{path} is nested too deeply',
      partValueTooLong: '{path} has a value of over a megabyte',
      partTooLarge: '{path} unpacks to more than it declares',
      partCorrupt: '{path} fails its checksum',
      textMissing: 'a cell refers to text that is not there',
      cutShort: 'it ends too soon',
      shortRecord: 'a record lacks some of its fields',
      tangled: 'its parts overlap or run in a circle',
      badValue: 'it has {value} where that cannot stand',
      fieldNotRead: 'is a memo or another kind of field that is not read',
      unknownSheet: 'The workbook has no sheet {sheet}. It has {sheets}.',
      unknownEncoding: 'The option encoding is {encoding}, which is not known. Try {known}.',
      badMapping: 'The option columns has {pair}; write it like B=quantity.',
      unknownColumn: 'The option columns names {column}, which is not a column of the sheet.',
      unknownField: 'The option columns names {field}, which is none of: {fields}, ignore.',
      tooManyPlantParts: 'The sheet would take the plant past its limit of {limit} parts.',
      brokenBills: 'Nothing is imported, as the sheet would leave bills whose components {fault}.',
    },
  },
  commands: {
  },
  screens: {
  },
} as const;

export const ptBR = {
  server: {
    sheetFile: {
      empty: 'O arquivo está vazio.',
      blankHeader: 'A linha {row} está em branco, por isso não pode ser o cabeçalho.',
      tooLarge: 'O arquivo passa do limite de {limit} MiB. Divida-o em vários arquivos.',
      tooManyParts: 'O arquivo passa do limite de {limit} partes.',
      unpacksTooLarge:
        'A pasta de trabalho tem {size} MiB descompactada, e o limite é {limit} MiB. Copie só a tabela para uma pasta nova, ou salve-a como CSV.',
      tooManySheets: 'A pasta de trabalho passa do limite de {limit} abas.',
      tooManyRows: 'A planilha passa do limite de {limit} linhas. Divida-a em vários arquivos.',
      tooManyColumns: 'A planilha passa do limite de {limit} colunas. Exclua as que não são necessárias.',
      tooManyCells: 'A planilha passa do limite de {limit} células. Divida-a em vários arquivos.',
      tooMuchText: 'A planilha passa do limite de {limit} caracteres. Divida-a em vários arquivos.',
      rowTooLong: 'A planilha passa do limite de {limit} caracteres numa linha. É mesmo um arquivo CSV?',
      cellTooLong: 'A planilha passa do limite de {limit} caracteres numa célula. Encurte-a.',
      thousandsMark: '.',
      busy: 'Já há {count} arquivos grandes sendo lidos ou gravados. Tente de novo em instantes.',
      tooSlow: 'O arquivo demora mais que o limite de {limit} segundos. Divida-o em vários arquivos.',
      outOfMemory: 'O arquivo precisa de memória demais. Divida-o em vários arquivos.',
      protectedArchive: 'O arquivo está protegido por senha. Salve uma cópia sem senha.',
      protectedWorkbook:
        'A pasta de trabalho está protegida por senha. Salve uma cópia sem senha e importe essa cópia.',
      oldExcel:
        'O arquivo é uma pasta de trabalho do Excel 4 (.xlw). Salve-o como XLSX ou CSV e importe essa cópia.',
      otherWorkbook:
        'O arquivo é {format, select, ods {um documento OpenDocument (.ods)} xlsb {uma pasta de trabalho binária (.xlsb)} other {do Apple Numbers}}. Salve-o como XLSX ou CSV e importe essa cópia.',
      otherFormat:
        'O arquivo é {format, select, PDF {um documento PDF} picture {uma imagem} other {um pacote {format}}}, não uma planilha. Importe um arquivo XLSX ou CSV.',
      notWorkbook:
        'O arquivo é um pacote zip ou um documento, não uma pasta de trabalho. Importe o próprio arquivo XLSX ou CSV.',
      notSpreadsheet: 'O arquivo não é uma planilha. Salve a tabela como XLSX ou CSV e importe essa cópia.',
      webPage:
        'Apesar do nome, o arquivo é uma página da web ou XML sem nenhuma tabela. Abra-o no Excel ou no LibreOffice e salve-o como XLSX.',
      json: 'O arquivo é JSON, não uma planilha. Envie-o como eventos, ou salve a tabela como XLSX ou CSV.',
      formUpload:
        'O corpo é um envio de formulário. Envie o próprio arquivo como corpo, como faz curl --data-binary.',
      openQuote: 'A linha {row} tem aspas (") que não se fecham no fim da célula. Feche-as ou remova-as.',
      damaged:
        'A pasta de trabalho está danificada ou incompleta ({cause}). Abra-a no Excel ou no LibreOffice e salve-a de novo.',
      unparsed: '{cause, select, other {o conteúdo não pode ser lido}}',
      partMissing: 'falta {path}',
      partTooDeep: '{path} tem níveis demais',
      partValueTooLong: '{path} tem um valor de mais de um megabyte',
      partTooLarge: '{path} descompactado é maior do que declara',
      partCorrupt: '{path} não confere com a soma de verificação',
      textMissing: 'uma célula aponta para um texto que não existe',
      cutShort: 'termina antes do esperado',
      shortRecord: 'faltam campos em um registro',
      tangled: 'suas partes se sobrepõem ou formam um ciclo',
      badValue: 'tem {value} onde isso não é válido',
      fieldNotRead: 'é um campo memo ou de outro tipo que não é lido',
      unknownSheet: 'A pasta de trabalho não tem a aba {sheet}. Ela tem {sheets}.',
      unknownEncoding: 'A opção encoding é {encoding}, que não é uma codificação conhecida. Tente {known}.',
      badMapping: 'A opção columns tem {pair}; escreva como em B=quantity.',
      unknownColumn: 'A opção columns cita {column}, que não é uma coluna da planilha.',
      unknownField: 'A opção columns cita {field}, que não é nenhum destes: {fields}, ignore.',
      tooManyPlantParts: 'A planilha faria a fábrica passar do limite de {limit} materiais.',
      brokenBills:
        'Nada foi importado, pois a planilha deixaria listas de materiais cujos componentes {fault}.',
    },
  },
  commands: {
  },
  screens: {
  },
};

export const es = {
  server: {
    sheetFile: {
      empty: 'El archivo está vacío.',
      blankHeader: 'La fila {row} está en blanco, así que no puede ser el encabezado.',
      tooLarge: 'El archivo supera el límite de {limit} MiB. Divídalo en varios archivos.',
      tooManyParts: 'El archivo supera el límite de {limit} partes.',
      unpacksTooLarge:
        'El libro ocupa {size} MiB descomprimido, y el límite es {limit} MiB. Copie solo la tabla a un libro nuevo, o guárdela como CSV.',
      tooManySheets: 'El libro supera el límite de {limit} hojas.',
      tooManyRows: 'La hoja supera el límite de {limit} filas. Divídala en varios archivos.',
      tooManyColumns: 'La hoja supera el límite de {limit} columnas. Elimine las que no hagan falta.',
      tooManyCells: 'La hoja supera el límite de {limit} celdas. Divídala en varios archivos.',
      tooMuchText: 'La hoja supera el límite de {limit} caracteres. Divídala en varios archivos.',
      rowTooLong: 'La hoja supera el límite de {limit} caracteres en una fila. ¿Es un archivo CSV?',
      cellTooLong: 'La hoja supera el límite de {limit} caracteres en una celda. Acórtela.',
      thousandsMark: '.',
      busy: 'Ya se están leyendo o escribiendo {count} archivos grandes. Inténtelo de nuevo en un momento.',
      tooSlow: 'El archivo tarda más que el límite de {limit} segundos. Divídalo en varios archivos.',
      outOfMemory: 'El archivo necesita demasiada memoria. Divídalo en varios archivos.',
      protectedArchive: 'El archivo está protegido con contraseña. Guarde una copia sin ella.',
      protectedWorkbook:
        'El libro está protegido con contraseña. Guarde una copia sin ella e importe esa copia.',
      oldExcel:
        'El archivo es un libro de Excel 4 (.xlw). Guárdelo como XLSX o CSV e importe esa copia.',
      otherWorkbook:
        'El archivo es {format, select, ods {un documento OpenDocument (.ods)} xlsb {un libro binario (.xlsb)} other {de Apple Numbers}}. Guárdelo como XLSX o CSV e importe esa copia.',
      otherFormat:
        'El archivo es {format, select, PDF {un documento PDF} picture {una imagen} other {un paquete {format}}}, no una hoja de cálculo. Importe un archivo XLSX o CSV.',
      notWorkbook:
        'El archivo es un paquete zip o un documento, no un libro. Importe el propio archivo XLSX o CSV.',
      notSpreadsheet:
        'El archivo no es una hoja de cálculo. Guarde la tabla como XLSX o CSV e importe esa copia.',
      webPage:
        'A pesar de su nombre, el archivo es una página web o XML sin ninguna tabla. Ábralo en Excel o LibreOffice y guárdelo como XLSX.',
      json: 'El archivo es JSON, no una hoja de cálculo. Envíelo como eventos, o guarde la tabla como XLSX o CSV.',
      formUpload:
        'El cuerpo es un envío de formulario. Envíe el propio archivo como cuerpo, como hace curl --data-binary.',
      openQuote:
        'La fila {row} tiene comillas (") que no se cierran al final de la celda. Ciérrelas o quítelas.',
      damaged:
        'El libro está dañado o incompleto ({cause}). Ábralo en Excel o LibreOffice y guárdelo de nuevo.',
      unparsed: '{cause, select, other {no se puede leer su contenido}}',
      partMissing: 'falta {path}',
      partTooDeep: '{path} tiene demasiados niveles',
      partValueTooLong: '{path} tiene un valor de más de un megabyte',
      partTooLarge: '{path} descomprimido es mayor de lo que declara',
      partCorrupt: '{path} no coincide con su suma de verificación',
      textMissing: 'una celda remite a un texto que no existe',
      cutShort: 'termina antes de lo esperado',
      shortRecord: 'faltan campos en un registro',
      tangled: 'sus partes se solapan o forman un ciclo',
      badValue: 'tiene {value} donde eso no es válido',
      fieldNotRead: 'es un campo memo o de otro tipo que no se lee',
      unknownSheet: 'El libro no tiene la hoja {sheet}. Tiene {sheets}.',
      unknownEncoding:
        'La opción encoding es {encoding}, que no es una codificación conocida. Pruebe con {known}.',
      badMapping: 'La opción columns tiene {pair}; escríbalo como en B=quantity.',
      unknownColumn: 'La opción columns nombra {column}, que no es una columna de la hoja.',
      unknownField: 'La opción columns nombra {field}, que no es ninguno de estos: {fields}, ignore.',
      tooManyPlantParts: 'La hoja haría que la planta superara su límite de {limit} materiales.',
      brokenBills:
        'No se importa nada, porque la hoja dejaría listas de materiales cuyos componentes {fault}.',
    },
  },
  commands: {
  },
  screens: {
  },
};
