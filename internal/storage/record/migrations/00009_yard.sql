-- +goose Up

-- A list that the yard made is only for a departing train, and can be withdrawn.
ALTER TABLE lists ADD COLUMN formed_here BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE lists ADD COLUMN withdrawn BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE lists ADD COLUMN expected_at BIGINT; -- when a person says that its train will come

-- Each confirmed train, as the yard takes it.
CREATE TABLE yard_passages (
    train_id TEXT   PRIMARY KEY REFERENCES trains (id),
    station  TEXT   NOT NULL,
    movement TEXT   NOT NULL,
    at       BIGINT NOT NULL,
    document TEXT   NOT NULL
);
CREATE INDEX yard_passages_by_time ON yard_passages (station, at);

-- Each coming and each going of a wagon. All but the document is copied from it, for finding and counting.
CREATE TABLE yard_wagons (
    passage_id TEXT    NOT NULL,
    key        TEXT    NOT NULL,
    station    TEXT    NOT NULL,
    identity   TEXT    NOT NULL,
    leaving    INTEGER NOT NULL,
    at         BIGINT  NOT NULL,
    until      BIGINT  NOT NULL, -- when it next came or went; the largest number if it has not
    track      TEXT    NOT NULL, -- empty unless it stands on one now
    flagged_at BIGINT,           -- when something irregular showed
    tally      TEXT    NOT NULL, -- all that the accounts need, packed
    document   TEXT    NOT NULL,
    PRIMARY KEY (passage_id, key)
);
CREATE INDEX yard_wagons_by_identity ON yard_wagons (identity, until);
CREATE INDEX yard_wagons_by_stay ON yard_wagons (station, leaving, until, at, tally) WHERE leaving = 0;
CREATE INDEX yard_wagons_by_track ON yard_wagons (station, track) WHERE track <> '';
CREATE INDEX yard_wagons_flagged ON yard_wagons (station, flagged_at) WHERE flagged_at IS NOT NULL;

-- The trains formed here.
CREATE TABLE yard_departures (
    id       TEXT    PRIMARY KEY,
    station  TEXT    NOT NULL,
    ordinal  BIGINT  NOT NULL,
    list_id  TEXT    NOT NULL REFERENCES lists (id),
    waiting  INTEGER NOT NULL, -- 1 until it is withdrawn or its departure is confirmed
    document TEXT    NOT NULL
);
CREATE INDEX yard_departures_in_order ON yard_departures (station, ordinal);
CREATE INDEX yard_departures_by_list ON yard_departures (list_id);
CREATE INDEX yard_departures_waiting ON yard_departures (station, waiting, ordinal);

-- The requests that have taken effect, so that a repeat does not.
CREATE TABLE yard_requests (
    station TEXT NOT NULL,
    id      TEXT NOT NULL,
    PRIMARY KEY (station, id)
);
