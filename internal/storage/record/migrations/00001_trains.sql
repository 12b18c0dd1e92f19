-- +goose Up

-- Times are microseconds since 1970, UTC. Paths are relative to the data folder,
-- with forward slashes. Columns named document hold JSON.

CREATE TABLE lists (
    id            TEXT   PRIMARY KEY,
    station       TEXT   NOT NULL,
    train_index   TEXT   NOT NULL,
    received_at   BIGINT NOT NULL,
    source        TEXT   NOT NULL,
    original      TEXT   NOT NULL,   -- path of the file as it came
    superseded_by TEXT REFERENCES lists (id),
    document      TEXT   NOT NULL
);

-- A row appears with a passage's first event, whichever that is.
CREATE TABLE trains (
    id             TEXT   PRIMARY KEY,
    ordinal        BIGINT NOT NULL UNIQUE, -- the order of arrival, which no clock can upset
    station        TEXT   NOT NULL,
    post           TEXT   NOT NULL,
    track          TEXT   NOT NULL,
    movement       TEXT   NOT NULL,
    interrupted    BOOLEAN NOT NULL DEFAULT FALSE,
    clips          TEXT,             -- JSON: the video that the post keeps
    direction      TEXT   NOT NULL DEFAULT '',
    vehicle_count  INTEGER,          -- as the passage event gives it
    first_wagon_at BIGINT,
    last_wagon_at  BIGINT,
    read_at        BIGINT,
    received_at    BIGINT,           -- when the passage and all its vehicles were in
    passed_at      BIGINT NOT NULL,  -- the best estimate, for finding lists
    revision       INTEGER NOT NULL DEFAULT 0,
    list_id        TEXT REFERENCES lists (id)
);
CREATE INDEX trains_by_time ON trains (passed_at);
CREATE INDEX trains_by_list ON trains (list_id);

-- Every event applied, so that a repeat changes nothing.
CREATE TABLE events (
    id       TEXT   PRIMARY KEY,
    train_id TEXT   NOT NULL REFERENCES trains (id),
    outbox   TEXT   NOT NULL,
    sequence BIGINT NOT NULL
);
CREATE INDEX events_by_train ON events (train_id);

-- What the cameras saw, never changed afterwards.
CREATE TABLE sightings (
    train_id TEXT    NOT NULL REFERENCES trains (id),
    position INTEGER NOT NULL,
    number   TEXT    NOT NULL,
    document TEXT    NOT NULL,
    PRIMARY KEY (train_id, position)
);
CREATE INDEX sightings_by_number ON sightings (number, train_id);

-- The pictures that events name; position 0 is the whole train.
CREATE TABLE pictures (
    train_id TEXT    NOT NULL REFERENCES trains (id),
    position INTEGER NOT NULL,
    camera   INTEGER NOT NULL,
    shows    TEXT    NOT NULL,
    sha256   TEXT    NOT NULL,
    PRIMARY KEY (train_id, position, camera, shows)
);

-- The picture files that are on disk.
CREATE TABLE evidence (
    train_id TEXT   NOT NULL REFERENCES trains (id),
    sha256   TEXT   NOT NULL,
    path     TEXT   NOT NULL,
    size     BIGINT NOT NULL,
    PRIMARY KEY (train_id, sha256)
);

-- Parts of a large picture, until the last one arrives.
CREATE TABLE pieces (
    train_id TEXT    NOT NULL REFERENCES trains (id),
    sha256   TEXT    NOT NULL,
    ordinal  INTEGER NOT NULL,
    data     BLOB    NOT NULL,
    PRIMARY KEY (train_id, sha256, ordinal)
);

CREATE TABLE listed_wagons (
    list_id  TEXT    NOT NULL REFERENCES lists (id),
    position INTEGER NOT NULL,
    number   TEXT    NOT NULL,
    PRIMARY KEY (list_id, position)
);
CREATE INDEX listed_wagons_by_number ON listed_wagons (number, list_id);

-- Every comparison made; a train's revision names the one in force.
CREATE TABLE comparisons (
    train_id      TEXT    NOT NULL REFERENCES trains (id),
    revision      INTEGER NOT NULL,
    list_id       TEXT    NOT NULL REFERENCES lists (id),
    reconciled_at BIGINT  NOT NULL,
    document      TEXT    NOT NULL,
    PRIMARY KEY (train_id, revision)
);

-- The station's own outbox: messages committed but not yet published.
CREATE TABLE announcements (
    train_id TEXT    NOT NULL REFERENCES trains (id),
    revision INTEGER NOT NULL,
    made_at  BIGINT  NOT NULL,
    subject  TEXT    NOT NULL,
    document TEXT    NOT NULL,
    PRIMARY KEY (train_id, revision)
);

-- Events and lists that could not be used, kept as they came.
CREATE TABLE refusals (
    station    TEXT   NOT NULL,
    path       TEXT   NOT NULL,
    source     TEXT   NOT NULL,
    cause      TEXT   NOT NULL,
    refused_at BIGINT NOT NULL,
    PRIMARY KEY (station, path, source)
);

-- Every change in the condition of a post's parts.
CREATE TABLE alarms (
    id       TEXT   PRIMARY KEY,
    ordinal  BIGINT NOT NULL UNIQUE, -- the order of arrival
    station  TEXT   NOT NULL,
    post     TEXT   NOT NULL,
    outbox   TEXT   NOT NULL,
    sequence BIGINT NOT NULL,
    document TEXT   NOT NULL
);

-- The alarm that holds for each part.
CREATE TABLE conditions (
    station  TEXT NOT NULL,
    post     TEXT NOT NULL,
    track    TEXT NOT NULL,
    part     TEXT NOT NULL,
    name     TEXT NOT NULL,
    raised   BOOLEAN NOT NULL,
    alarm_id TEXT NOT NULL REFERENCES alarms (id),
    PRIMARY KEY (station, post, track, part, name)
);
