-- +goose Up

-- Every version of a waybill that arrived, never changed afterwards.
CREATE TABLE waybill_versions (
    station     TEXT    NOT NULL,
    key         TEXT    NOT NULL,
    version     INTEGER NOT NULL, -- the order of arrival
    content     TEXT    NOT NULL, -- a digest of what it says, to know a repeat
    received_at BIGINT  NOT NULL,
    source      TEXT    NOT NULL,
    original    TEXT    NOT NULL, -- path of the file as it came
    sha256      TEXT    NOT NULL, -- of that file
    document    TEXT    NOT NULL,
    PRIMARY KEY (station, key, version)
);

CREATE TABLE waybill_corrections (
    station  TEXT    NOT NULL,
    key      TEXT    NOT NULL,
    sequence INTEGER NOT NULL,
    document TEXT    NOT NULL, -- the fields that were changed together
    PRIMARY KEY (station, key, sequence)
);

-- Each waybill as it stands: its version in force, with the corrections made.
CREATE TABLE waybills (
    station     TEXT    NOT NULL,
    key         TEXT    NOT NULL,
    number      TEXT    NOT NULL,
    revision    INTEGER NOT NULL, -- rises with every change
    version     INTEGER NOT NULL,
    received_at BIGINT  NOT NULL,
    document    TEXT    NOT NULL,
    PRIMARY KEY (station, key)
);
CREATE INDEX waybills_by_time ON waybills (station, received_at);
CREATE INDEX waybills_by_number ON waybills (station, number);

-- The wagons of the waybills that can attach to a train.
CREATE TABLE waybill_wagons (
    station     TEXT   NOT NULL,
    key         TEXT   NOT NULL,
    number      TEXT   NOT NULL,
    received_at BIGINT NOT NULL,
    PRIMARY KEY (station, key, number)
);
CREATE INDEX waybill_wagons_by_number ON waybill_wagons (number, received_at);

CREATE TABLE cases (
    id          TEXT    PRIMARY KEY,
    station     TEXT    NOT NULL,
    train_id    TEXT    NOT NULL, -- empty until the train is here
    list_id     TEXT    NOT NULL,
    cancelled   BOOLEAN NOT NULL,
    crossed     BOOLEAN NOT NULL,
    active      BOOLEAN NOT NULL, -- some desk may still have work on it
    opened_at   BIGINT  NOT NULL,
    arrived_at  BIGINT,
    released_at BIGINT,
    summary     TEXT    NOT NULL,
    document    TEXT    NOT NULL
);
CREATE INDEX cases_by_train ON cases (train_id);
CREATE INDEX cases_by_list ON cases (list_id);
CREATE INDEX cases_by_arrival ON cases (station, arrived_at);
CREATE INDEX cases_active ON cases (station, active);

-- A case's wagons: a row with an empty key for each, and one for each waybill that it is aboard under.
CREATE TABLE case_wagons (
    case_id TEXT    NOT NULL REFERENCES cases (id),
    number  TEXT    NOT NULL,
    key     TEXT    NOT NULL,
    held    BOOLEAN NOT NULL,
    PRIMARY KEY (case_id, number, key)
);
CREATE INDEX case_wagons_by_number ON case_wagons (number);
CREATE INDEX case_wagons_by_key ON case_wagons (key);

-- The requests that have taken effect, so that a repeat does not.
CREATE TABLE case_requests (
    case_id TEXT NOT NULL REFERENCES cases (id),
    id      TEXT NOT NULL,
    PRIMARY KEY (case_id, id)
);

CREATE TABLE documents (
    case_id   TEXT    NOT NULL REFERENCES cases (id),
    serial    INTEGER NOT NULL,
    content   TEXT    NOT NULL, -- the bytes that were signed
    signature BLOB    NOT NULL,
    key       TEXT    NOT NULL,
    PRIMARY KEY (case_id, serial)
);

CREATE TABLE ledger (
    station   TEXT   NOT NULL,
    sequence  BIGINT NOT NULL,
    subject   TEXT   NOT NULL, -- copied from the entry, for finding it
    entry     TEXT   NOT NULL, -- the bytes that were hashed and signed
    signature BLOB   NOT NULL,
    PRIMARY KEY (station, sequence)
);
CREATE INDEX ledger_by_subject ON ledger (subject, sequence);

-- SQLite only:
-- +goose StatementBegin
CREATE TRIGGER ledger_unchanged BEFORE UPDATE ON ledger BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TRIGGER ledger_kept BEFORE DELETE ON ledger BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TRIGGER documents_frozen BEFORE UPDATE ON documents BEGIN SELECT RAISE(ABORT, 'a document is frozen'); END;
-- +goose StatementEnd
-- End of SQLite only.
-- PostgreSQL: CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE '%', TG_ARGV[0]; END $$;
-- PostgreSQL: CREATE TRIGGER ledger_unchanged BEFORE UPDATE ON ledger FOR EACH ROW EXECUTE FUNCTION refuse('the log is append-only');
-- PostgreSQL: CREATE TRIGGER ledger_kept BEFORE DELETE OR TRUNCATE ON ledger EXECUTE FUNCTION refuse('the log is append-only');
-- PostgreSQL: CREATE TRIGGER documents_frozen BEFORE UPDATE ON documents FOR EACH ROW EXECUTE FUNCTION refuse('a document is frozen');

CREATE TABLE directory (
    station TEXT NOT NULL,
    kind    TEXT NOT NULL,
    code    TEXT NOT NULL,
    name    TEXT NOT NULL,
    PRIMARY KEY (station, kind, code)
);

-- Small tables that people edit on the pages, such as tariffs.
CREATE TABLE tables (
    station  TEXT NOT NULL,
    kind     TEXT NOT NULL,
    id       TEXT NOT NULL,
    document TEXT NOT NULL,
    PRIMARY KEY (station, kind, id)
);
