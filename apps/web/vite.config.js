import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Ships the service worker with the list of files that a terminal needs. The dashboard's are left out. */
const serviceWorker = {
  name: 'service-worker',
  generateBundle(_, bundle) {
    const files = new Set();
    const keep = ({ fileName, imports, viteMetadata }) => {
      if (files.has(fileName)) return;
      for (const file of [fileName, ...viteMetadata.importedCss, ...viteMetadata.importedAssets])
        files.add(file);
      for (const file of imports) keep(bundle[file]);
    };
    keep(Object.values(bundle).find((chunk) => chunk.isEntry));
    for (const chunk of Object.values(bundle))
      if (chunk.facadeModuleId?.includes('/catalogues/')) keep(chunk);
    const list = JSON.stringify([...files].map((file) => `/${file}`));
    const source = `const FILES = ${list};\n${readFileSync(here('service-worker.js'), 'utf8')}`;
    this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
  },
};

export default defineConfig({
  root: here('.'),
  logLevel: 'warn',
  resolve: {
    alias: {
      '#contracts': here('../../libs/contracts/src/index.ts'),
      '#language': here('../../libs/language/src/index.ts'),
    },
  },
  plugins: [serviceWorker],
  build: {
    outDir: here('../../dist/web'),
    emptyOutDir: true,
    // The content security policy allows no fonts from data: URLs.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    reportCompressedSize: false,
    license: { fileName: 'licenses.md' },
    rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
  },
});
