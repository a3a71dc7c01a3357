import type { Db } from './database/connection.js';
import { Prisma } from './generated/client.js';

// Prisma's own writes round a Float from 2^63 up to 16 digits, and the cost of a large domain may be that. These pass
// their rows as JSON, which PostgreSQL reads exactly. They are also far lighter on the event loop.

type Model = Prisma.ModelName;
type Columns<Name extends Model> = Prisma.TypeMap['model'][Name]['payload']['scalars'];

/** Without the columns that have defaults. */
export type NewRow<Name extends Model> = Partial<Columns<Name>> &
  Exclude<Prisma.TypeMap['model'][Name]['operations']['createMany']['args']['data'], unknown[]>;

const ROWS_PER_INSERT = 500;

/** Adds the rows whose keys are new, and says how many that were. A column that only some rows name is null in the rest. */
export async function insertRows<Name extends Model>(db: Db, model: Name, rows: NewRow<Name>[]): Promise<number> {
  const table = Prisma.raw(`"${model}"`);
  let inserted = 0;
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    const batch = rows.slice(start, start + ROWS_PER_INSERT);
    const columns = columnsOf(batch);
    inserted += await db.$executeRaw`
      INSERT INTO ${table} (${columns})
      SELECT ${columns} FROM json_populate_recordset(NULL::${table}, ${JSON.stringify(batch)}::text::json)
      ON CONFLICT DO NOTHING`;
  }
  return inserted;
}

export async function updateRow<Name extends Model>(
  db: Db,
  model: Name,
  id: string,
  changes: Partial<Columns<Name>>,
): Promise<void> {
  const table = Prisma.raw(`"${model}"`);
  const columns = columnsOf([changes]);
  await db.$executeRaw`
    UPDATE ${table}
    SET (${columns}) = (SELECT ${columns} FROM json_populate_record(NULL::${table}, ${JSON.stringify(changes)}::text::json))
    WHERE id = ${id}::uuid`;
}

function columnsOf(rows: object[]): Prisma.Sql {
  const names = new Set(rows.flatMap((row) => Object.keys(row)));
  return Prisma.raw([...names].map((name) => `"${name}"`).join(', '));
}
