// Released, and therefore never to be changed.
export const FORMAT_1 = {
  schema: `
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
  waiting_slots INTEGER NOT NULL, waiting_users INTEGER NOT NULL
) STRICT;
CREATE TABLE prices (
  after INTEGER PRIMARY KEY, pairs INTEGER NOT NULL, location INTEGER NOT NULL,
  charge INTEGER, payout INTEGER, advertiser INTEGER, mediator INTEGER, position INTEGER
) STRICT;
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
CREATE UNIQUE INDEX entities_by_id ON entities (id, role);
CREATE UNIQUE INDEX arrivals_by_entity ON arrivals (entity);
CREATE INDEX trades_by_advertiser ON trades (advertiser);
CREATE UNIQUE INDEX trades_by_user ON trades (mediator, position);
CREATE INDEX forwarding_by_mediator ON forwarding (mediator, arrival);
CREATE INDEX expiries_by_arrival ON expiries (arrival);
`,
}
