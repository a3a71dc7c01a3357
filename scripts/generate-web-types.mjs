// Checks the dashboard's operations against schema.graphql and writes their types to src/web/generated.
import { codegen } from '@graphql-codegen/core';
import * as typedDocuments from '@graphql-codegen/typed-document-node';
import * as operationTypes from '@graphql-codegen/typescript-operations';
import { parse } from 'graphql';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('../', import.meta.url);
const operations = new URL('src/web/client/operations/', root);
const output = new URL('src/web/generated/operations.ts', root);
const parseFile = (url) => parse(readFileSync(url, 'utf8'));

const source = await codegen({
  filename: 'operations.ts',
  schema: parseFile(new URL('schema.graphql', root)),
  documents: readdirSync(operations).map((name) => ({
    location: name,
    document: parseFile(new URL(name, operations)),
  })),
  pluginMap: { operationTypes, typedDocuments },
  plugins: [{ operationTypes: {} }, { typedDocuments: {} }],
  config: {
    documentMode: 'string',
    useTypeImports: true,
    scalars: { JSON: 'unknown', Bytes: 'string | Uint8Array', DateTime: 'string', ID: 'string' },
  },
});

mkdirSync(new URL('.', output), { recursive: true });
writeFileSync(output, source);
