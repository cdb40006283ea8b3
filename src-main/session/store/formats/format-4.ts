// The reports and the ledger are as in format 2. Earlier releases ignore a setting that they do not know, so it is the
// higher number that keeps them from running such a session by other rules.
import { FORMAT_2 } from './format-2'

const ORDERS = 'CREATE TABLE orders (entity INTEGER PRIMARY KEY, quantity TEXT NOT NULL) STRICT;'

const SETTLED = `CREATE TABLE settled (
  part TEXT NOT NULL, entity INTEGER NOT NULL, position INTEGER, id TEXT NOT NULL, mediator TEXT NOT NULL,
  trades INTEGER NOT NULL, price INTEGER NOT NULL
) STRICT;`
const ADDED = `${ORDERS}
${SETTLED}
CREATE INDEX settled_by_entity ON settled (entity);
CREATE TABLE cache (
  kind TEXT NOT NULL, key INTEGER NOT NULL, version TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (kind, key)
) STRICT;
CREATE TABLE last_commit (mark TEXT NOT NULL) STRICT;
INSERT INTO last_commit VALUES ('commit ' || hex(randomblob(4)));`

/** What format 3 kept for the charts, under the versions that describe how it was made. */
const CACHED_ROWS = `
  SELECT 'summary' AS kind, arrival AS key, '1/512/6' AS version, '[' || pivot || ',' || summary || ']' AS value
  FROM summaries UNION ALL SELECT 'curves', posting, '1/512/20000/300', curves FROM curves`

export const FORMAT_4 = {
  tables: FORMAT_2.tables + ADDED,
  indexes: FORMAT_2.indexes,
  schema: FORMAT_2.schema + ADDED,
  disguise: `${(ORDERS + SETTLED).replaceAll('TABLE', 'TEMP TABLE')} CREATE TEMP VIEW cache AS ${CACHED_ROWS};`,
  migration: `${ADDED} INSERT INTO cache ${CACHED_ROWS}; DROP TABLE summaries; DROP TABLE curves;`,
}
