-- +goose Up

-- What people changed in a train. Rows are only ever added.
CREATE TABLE edits (
    train_id TEXT    NOT NULL REFERENCES trains (id),
    sequence INTEGER NOT NULL,
    number   TEXT    NOT NULL, -- the one given, if any, for finding lists
    document TEXT    NOT NULL,
    PRIMARY KEY (train_id, sequence)
);
CREATE INDEX edits_by_number ON edits (number, train_id);

-- What staff on the track entered, about a train or about a list that no camera has met.
CREATE TABLE entries (
    station  TEXT   NOT NULL,
    id       TEXT   NOT NULL,
    ordinal  BIGINT NOT NULL UNIQUE, -- the order of arrival
    train_id TEXT REFERENCES trains (id),
    list_id  TEXT REFERENCES lists (id),
    document TEXT   NOT NULL,
    PRIMARY KEY (station, id)
);
CREATE INDEX entries_by_train ON entries (train_id);
CREATE INDEX entries_by_list ON entries (list_id);

-- Each whole train as the technical office has it now, made again at every change.
CREATE TABLE reviews (
    train_id     TEXT    PRIMARY KEY REFERENCES trains (id),
    station      TEXT    NOT NULL,
    version      INTEGER NOT NULL,
    state        TEXT    NOT NULL,
    train_number TEXT    NOT NULL,
    train_index  TEXT    NOT NULL,
    wagons       INTEGER NOT NULL,
    findings     INTEGER NOT NULL,
    open         INTEGER NOT NULL,
    passed_at    BIGINT  NOT NULL,
    done_at      BIGINT,
    closed_by    TEXT    NOT NULL,
    document     TEXT    NOT NULL
);
CREATE INDEX reviews_by_state ON reviews (station, state, passed_at);

CREATE INDEX trains_passing ON trains (station, ordinal) WHERE received_at IS NULL;
CREATE INDEX lists_by_time ON lists (station, received_at);
CREATE INDEX lists_by_successor ON lists (superseded_by);

-- The station's own outbox: messages of any kind, committed but not yet published.
CREATE TABLE outgoing (
    ordinal  BIGINT PRIMARY KEY,
    id       TEXT   NOT NULL,
    subject  TEXT   NOT NULL,
    document TEXT   NOT NULL
);
INSERT INTO outgoing (ordinal, id, subject, document)
SELECT row_number() OVER (ORDER BY revision, made_at), train_id || '/revision/' || revision, subject, document
FROM announcements;
DROP TABLE announcements;
