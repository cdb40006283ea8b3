// Released, and therefore never to be changed. It added two tables for the charts.
import { FORMAT_2 } from './format-2'

const ADDED = `
CREATE TABLE summaries (arrival INTEGER PRIMARY KEY, pivot INTEGER NOT NULL, summary TEXT NOT NULL) STRICT;
CREATE TABLE curves (posting INTEGER PRIMARY KEY, curves TEXT NOT NULL) STRICT;`

export const FORMAT_3 = {
  schema: FORMAT_2.schema + ADDED,
  disguise: ADDED.replaceAll('TABLE', 'TEMP TABLE'),
  migration: ADDED,
}
