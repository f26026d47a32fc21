export const en = {
  server: {
    dataFolder: {
      unusable: 'The data folder {folder} cannot be used: {cause}. Choose another with --data.',
      failed: 'The data folder {folder} cannot be used: {cause}',
      isFile: 'it is a file, not a folder',
      underFile: 'part of its path is a file, not a folder',
      forbidden: 'this user may not write there',
      readOnly: 'its file system is read-only',
      full: 'its disk is full',
      longPath: 'its path is too long for this system',
      inUse:
        'The data folder {folder} is in use by another pbc (pid {pid}). Stop that one first, or choose another folder with --data.',
    },
    embeddedServer: {
      noPackage:
        'The embedded PostgreSQL needs the package {name}, which is not installed. Install again with optional dependencies, {otherwise}.',
      useOwn: 'put PostgreSQL {version} on the PATH, or set DATABASE_URL to use a server of your own',
      cannotRun:
        'The embedded PostgreSQL cannot run here{user, select, own {} other { as user {user}}}, neither where it is installed nor from a copy (on Linux it needs glibc, which Alpine lacks). Mend one of these, {otherwise}.',
      unsafePlace: 'other users can alter {folder}',
      badPath: 'initdb cannot run from a path with " $ ` or \\',
      cannotRunOnWindows: 'The embedded PostgreSQL cannot run here, neither where it is installed nor from a copy. Mend one of these, {otherwise}.',
      badWindowsPath: 'initdb cannot run from a path with % or with characters outside ASCII, such as accents',
      needsRuntime: '{program} lacks a library. Install the Microsoft Visual C++ Redistributable (x64) from https://aka.ms/vs/17/release/vc_redist.x64.exe',
      plainDataFolder: 'PostgreSQL may be unable to read this path. With --data, choose a folder whose path has only ASCII characters and no %.',
      passwordNeedsOrdinaryUser: 'The password of the database in {folder} is lost, and PostgreSQL sets no new one for an administrator. Start pbc once without administrator rights.',
      statusUnknown: 'status unknown',
      otherProgram: '"{found}" is not a release of PostgreSQL {version}',
      programFailed: '{program} ended with {exit}: {complaint}',
      signal: 'signal {signal}',
      status: 'status {status}',
      otherOwner:
        'The database in {folder} belongs to user {owner}, and pbc runs as user {user}. Run pbc as the user who made it, or take it over with chown -R.',
      notCluster:
        '{folder} is not a PostgreSQL cluster: it has no PG_VERSION file. Move it away, or choose another folder with --data.',
      otherVersion:
        'The database in {folder} was made by PostgreSQL {found}, and this pbc has PostgreSQL {version}. Open it with the pbc that made it, or convert it with pg_upgrade.',
      notCreated: 'The database in {folder} could not be created: {cause}',
      namelessUser:
        'PostgreSQL needs a user with a name. Add this one to /etc/passwd, run pbc as a user listed there, or set DATABASE_URL.',
      notHandedOver:
        'PostgreSQL does not run as root, and its files cannot be given to user {user} ({cause}). Run pbc as an ordinary user, or set DATABASE_URL.',
      leftovers:
        'Processes of an earlier PostgreSQL still use {folder} (pid {pids}). End them and start again.',
      notStarted: 'The embedded PostgreSQL did not start ({exit}). From {log}:\n{lines}',
      crashed: 'The embedded PostgreSQL ended unexpectedly ({exit}). From {log}:\n{lines}',
      passwordLost: 'The password of the database in {folder} is lost. Restart pbc, which makes a new one.',
      stillStarting: 'The pbc with pid {pid} is still starting its database in {folder}. Try again later.',
    },
  },
  commands: {
  },
  screens: {
  },
} as const;

export const ptBR = {
  server: {
    dataFolder: {
      unusable: 'Não foi possível usar a pasta de dados {folder}: {cause}. Escolha outra com --data.',
      failed: 'Não foi possível usar a pasta de dados {folder}: {cause}',
      isFile: 'é um arquivo, e não uma pasta',
      underFile: 'parte do caminho é um arquivo, e não uma pasta',
      forbidden: 'este usuário não pode gravar nela',
      readOnly: 'o sistema de arquivos é somente leitura',
      full: 'o disco está cheio',
      longPath: 'o caminho é longo demais para este sistema',
      inUse:
        'A pasta de dados {folder} está em uso por outro pbc (pid {pid}). Pare-o primeiro, ou escolha outra pasta com --data.',
    },
    embeddedServer: {
      noPackage:
        'O PostgreSQL embutido precisa do pacote {name}, que não está instalado. Instale de novo com as dependências opcionais, {otherwise}.',
      useOwn: 'ponha o PostgreSQL {version} no PATH ou defina DATABASE_URL para usar um servidor seu',
      cannotRun:
        'O PostgreSQL embutido não roda aqui{user, select, own {} other { como usuário {user}}}, nem onde está instalado, nem a partir de uma cópia (no Linux ele precisa da glibc, que o Alpine não tem). Corrija um dos casos abaixo, {otherwise}.',
      unsafePlace: 'outros usuários podem alterar {folder}',
      badPath: 'o initdb não roda a partir de um caminho com " $ ` ou \\',
      cannotRunOnWindows: 'O PostgreSQL embutido não roda aqui, nem onde está instalado, nem a partir de uma cópia. Corrija um dos casos abaixo, {otherwise}.',
      badWindowsPath: 'o initdb não roda a partir de um caminho com % ou com caracteres fora do ASCII, como acentos',
      needsRuntime: 'falta uma biblioteca ao {program}. Instale o Microsoft Visual C++ Redistributable (x64), disponível em https://aka.ms/vs/17/release/vc_redist.x64.exe',
      plainDataFolder: 'Talvez o PostgreSQL não consiga ler este caminho. Com --data, escolha uma pasta cujo caminho tenha só caracteres ASCII e nenhum %.',
      passwordNeedsOrdinaryUser: 'A senha do banco de dados em {folder} se perdeu, e o PostgreSQL não cria outra para um administrador. Inicie o pbc uma vez sem direitos de administrador.',
      statusUnknown: 'código desconhecido',
      otherProgram: '"{found}" não é uma versão final do PostgreSQL {version}',
      programFailed: '{program} terminou com {exit}: {complaint}',
      signal: 'sinal {signal}',
      status: 'código {status}',
      otherOwner:
        'O banco de dados em {folder} pertence ao usuário {owner}, e o pbc roda como usuário {user}. Execute o pbc com o usuário que o criou, ou assuma-o com chown -R.',
      notCluster:
        '{folder} não é um cluster do PostgreSQL: não tem o arquivo PG_VERSION. Tire-o dali, ou escolha outra pasta com --data.',
      otherVersion:
        'O banco de dados em {folder} foi criado pelo PostgreSQL {found}, e este pbc tem o PostgreSQL {version}. Abra-o com o pbc que o criou, ou converta-o com pg_upgrade.',
      notCreated: 'Não foi possível criar o banco de dados em {folder}: {cause}',
      namelessUser:
        'O PostgreSQL precisa de um usuário com nome. Inclua este em /etc/passwd, execute o pbc com um usuário listado ali ou defina DATABASE_URL.',
      notHandedOver:
        'O PostgreSQL não roda como root, e não foi possível passar seus arquivos ao usuário {user} ({cause}). Execute o pbc como usuário comum, ou defina DATABASE_URL.',
      leftovers:
        'Processos de um PostgreSQL anterior ainda usam {folder} (pid {pids}). Encerre-os e inicie de novo.',
      notStarted: 'O PostgreSQL embutido não iniciou ({exit}). Trecho de {log}:\n{lines}',
      crashed: 'O PostgreSQL embutido terminou de forma inesperada ({exit}). Trecho de {log}:\n{lines}',
      passwordLost: 'A senha do banco de dados em {folder} se perdeu. Reinicie o pbc, que cria uma nova.',
      stillStarting:
        'O pbc com pid {pid} ainda está iniciando seu banco de dados em {folder}. Tente mais tarde.',
    },
  },
  commands: {
  },
  screens: {
  },
};

export const es = {
  server: {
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
      cannotRunOnWindows: 'El PostgreSQL integrado no se puede ejecutar aquí, ni donde está instalado ni desde una copia. Corrija uno de estos casos, {otherwise}.',
      badWindowsPath: 'initdb no se puede ejecutar desde una ruta con % o con caracteres fuera de ASCII, como los acentos',
      needsRuntime: 'a {program} le falta una biblioteca. Instale Microsoft Visual C++ Redistributable (x64) desde https://aka.ms/vs/17/release/vc_redist.x64.exe',
      plainDataFolder: 'Puede que PostgreSQL no logre leer esta ruta. Con --data, elija una carpeta cuya ruta tenga solo caracteres ASCII y ningún %.',
      passwordNeedsOrdinaryUser: 'Se perdió la contraseña de la base de datos en {folder}, y PostgreSQL no crea otra para un administrador. Inicie pbc una vez sin derechos de administrador.',
      statusUnknown: 'código desconocido',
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
  commands: {
  },
  screens: {
  },
};
