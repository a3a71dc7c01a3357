import { defineConfig } from 'prisma/config';

// For Prisma's own commands, such as `prisma migrate status`. kcover applies the migrations itself when it starts.
export default defineConfig({
  schema: 'prisma/schema.prisma',
  migrations: { path: 'prisma/migrations' },
  datasource: { url: process.env.DATABASE_URL },
});
