/** "OPMD" */
export const APPLICATION_ID = 0x4f504d44

export const FORMAT_VERSION = 3

export const PRICES = `CREATE TABLE prices (
  posting INTEGER PRIMARY KEY, arrival INTEGER NOT NULL, after INTEGER NOT NULL, pairs INTEGER, location INTEGER,
  charge INTEGER, payout INTEGER, advertiser INTEGER, mediator INTEGER, position INTEGER
) STRICT;`
/** The terms of those who were sealed at their own arrival. */
export const TURNS = `CREATE TABLE turns (
  entity INTEGER PRIMARY KEY, arrival INTEGER NOT NULL, price INTEGER, wins_tie INTEGER NOT NULL, assignable INTEGER NOT NULL
) STRICT;`
export const TURNS_INDEX = 'CREATE INDEX turns_by_arrival ON turns (arrival);'

/** What the charts would otherwise need a pass over the ledger for, as JSON. */
export const SUMMARIES = `
CREATE TABLE summaries (arrival INTEGER PRIMARY KEY, pivot INTEGER NOT NULL, summary TEXT NOT NULL) STRICT;
CREATE TABLE curves (posting INTEGER PRIMARY KEY, curves TEXT NOT NULL) STRICT;`

// Amounts are millionths. Running totals are millionths as text, since they outgrow SQLite's integers.
export const REPORTS_AND_LEDGER = `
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
export const TABLES = REPORTS_AND_LEDGER + SUMMARIES

/** Their keys come in no order, so a long run is quicker to build them anew than to keep them up. */
export const SCATTERED_INDEXES = `
CREATE UNIQUE INDEX arrivals_by_entity ON arrivals (entity);
CREATE INDEX trades_by_advertiser ON trades (advertiser);
CREATE UNIQUE INDEX trades_by_user ON trades (mediator, position);
CREATE INDEX forwarding_by_mediator ON forwarding (mediator, arrival);`

// Apart from the tables, because a new file is filled faster before it has them.
export const INDEXES = `
CREATE UNIQUE INDEX entities_by_id ON entities (id, role);
${SCATTERED_INDEXES}
CREATE INDEX expiries_by_arrival ON expiries (arrival);
${TURNS_INDEX}
`
