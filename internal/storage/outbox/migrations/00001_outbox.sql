-- +goose Up

-- One row. The random name tells this outbox's sequence from that of one it replaced.
CREATE TABLE outbox (
    name          TEXT   NOT NULL,
    last_sequence BIGINT NOT NULL
);
INSERT INTO outbox VALUES (lower(hex(randomblob(10))), 0);

-- Events that the station has not yet committed.
CREATE TABLE events (
    sequence   INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    passage_id TEXT NOT NULL,
    kind       TEXT NOT NULL,
    body       BLOB NOT NULL
);
CREATE INDEX events_by_passage ON events (passage_id);

-- What a live post remembers across restarts, as JSON: its clock, its raised
-- alarms, how far each track has been read and when its trains passed.
CREATE TABLE notes (
    key      TEXT PRIMARY KEY,
    document TEXT NOT NULL
);
