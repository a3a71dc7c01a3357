import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  cacheDir: '../../.cache/vite',
  plugins: [react()],
  logLevel: 'warn',
  // sql.js asks for these only in Node.
  worker: { format: 'es', rolldownOptions: { external: ['node:fs', 'node:crypto'] } },
  // Its Node build needs Buffer.
  resolve: { alias: { 'csv-parse/sync': 'csv-parse/browser/esm/sync' } },
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    rolldownOptions: {
      input: ['index.html', 'graphiql.html'].map((page) => `${import.meta.dirname}/${page}`),
      // GraphiQL's files start with a directive for the React compiler, which means nothing in a bundle.
      checks: { moduleLevelDirective: false },
    },
    reportCompressedSize: false,
    // GraphiQL's editor is this large. The dashboard loads none of it.
    chunkSizeWarningLimit: 5000,
  },
  server: {
    proxy: {
      '/graphql': { target: 'http://127.0.0.1:4000', ws: true },
      '^/[^@]*\\.(csv|md|tex)(\\?|$)': 'http://127.0.0.1:4000',
    },
  },
});
