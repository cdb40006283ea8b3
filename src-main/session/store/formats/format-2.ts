// Released, and therefore never to be changed. It added sealed reports, and several prices in one arrival.
const PRICES = `CREATE TABLE prices (
  posting INTEGER PRIMARY KEY, arrival INTEGER NOT NULL, after INTEGER NOT NULL, pairs INTEGER, location INTEGER,
  charge INTEGER, payout INTEGER, advertiser INTEGER, mediator INTEGER, position INTEGER
) STRICT;`
const TURNS = `CREATE TABLE turns (
  entity INTEGER PRIMARY KEY, arrival INTEGER NOT NULL, price INTEGER, wins_tie INTEGER NOT NULL, assignable INTEGER NOT NULL
) STRICT;`
const TURNS_INDEX = 'CREATE INDEX turns_by_arrival ON turns (arrival);'

const TABLES = `
CREATE TABLE properties (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;
CREATE TABLE entities (
  entity INTEGER PRIMARY KEY, role TEXT NOT NULL, id TEXT NOT NULL, value INTEGER, size INTEGER NOT NULL, time INTEGER
) STRICT;
CREATE TABLE users (
  mediator INTEGER NOT NULL, position INTEGER NOT NULL, id TEXT NOT NULL, cost INTEGER NOT NULL,
  PRIMARY KEY (mediator, position)
) STRICT, WITHOUT ROWID;
CREATE TABLE arrivals (
  arrival INTEGER PRIMARY KEY, entity INTEGER NOT NULL, observed INTEGER NOT NULL,
  price INTEGER, wins_tie INTEGER NOT NULL, assignable INTEGER NOT NULL,
  trades INTEGER NOT NULL, charged TEXT NOT NULL, paid TEXT NOT NULL, forwarded TEXT NOT NULL, gain TEXT NOT NULL,
  waiting_slots INTEGER NOT NULL, waiting_users INTEGER NOT NULL, sealed INTEGER NOT NULL DEFAULT 0
) STRICT;
${TURNS}
${PRICES}
CREATE TABLE trades (
  trade INTEGER PRIMARY KEY, arrival INTEGER NOT NULL,
  advertiser INTEGER NOT NULL, mediator INTEGER NOT NULL, position INTEGER NOT NULL,
  charge INTEGER NOT NULL, payout INTEGER NOT NULL
) STRICT;
CREATE TABLE forwarding (
  arrival INTEGER NOT NULL, mediator INTEGER NOT NULL, assigned INTEGER NOT NULL, per_user INTEGER NOT NULL,
  PRIMARY KEY (arrival, mediator)
) STRICT, WITHOUT ROWID;
CREATE TABLE expiries (entity INTEGER PRIMARY KEY, arrival INTEGER NOT NULL) STRICT;
`

const INDEXES = `
CREATE UNIQUE INDEX entities_by_id ON entities (id, role);
CREATE UNIQUE INDEX arrivals_by_entity ON arrivals (entity);
CREATE INDEX trades_by_advertiser ON trades (advertiser);
CREATE UNIQUE INDEX trades_by_user ON trades (mediator, position);
CREATE INDEX forwarding_by_mediator ON forwarding (mediator, arrival);
CREATE INDEX expiries_by_arrival ON expiries (arrival);
${TURNS_INDEX}
`

/** A price that ended an observation belongs to the arrival before it, and any other to the arrival after it. */
const NUMBERED_PRICES = `SELECT row_number() OVER (ORDER BY after) AS posting,
  after + EXISTS (SELECT 1 FROM main.arrivals WHERE arrival = after AND NOT observed) AS arrival, * FROM main.prices`

export const FORMAT_2 = {
  tables: TABLES,
  indexes: INDEXES,
  schema: TABLES + INDEXES,
  disguise: `
    CREATE TEMP VIEW arrivals AS SELECT *, 0 AS sealed FROM main.arrivals;
    CREATE TEMP VIEW prices AS ${NUMBERED_PRICES};
    ${TURNS.replace('TABLE', 'TEMP TABLE')}`,
  migration: `
    ALTER TABLE arrivals ADD COLUMN sealed INTEGER NOT NULL DEFAULT 0;
    CREATE TABLE numbered AS ${NUMBERED_PRICES};
    DROP TABLE prices;
    ${PRICES}
    INSERT INTO prices SELECT * FROM numbered;
    DROP TABLE numbered;
    ${TURNS} ${TURNS_INDEX}`,
}
