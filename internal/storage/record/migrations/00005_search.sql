-- +goose Up

-- What can be searched for: each reviewed train, and each list in force that no train has.
-- A code is a letter for its kind, then a wagon number, container, train number or index.
CREATE TABLE search_consists (
    station   TEXT   NOT NULL,
    sorted_at BIGINT NOT NULL,        -- when it passed or came, moved by microseconds to be unique
    id        TEXT   NOT NULL UNIQUE, -- the train's, or else the list's
    list_id   TEXT   NOT NULL,        -- empty for a train with no list
    codes     TEXT   NOT NULL,        -- sorted, with spaces between
    PRIMARY KEY (station, sorted_at)
);

-- The same codes, to be found one at a time.
CREATE TABLE search_mentions (
    station   TEXT   NOT NULL,
    code      TEXT   NOT NULL,
    sorted_at BIGINT NOT NULL,
    PRIMARY KEY (station, code, sorted_at)
);

-- Each code ever mentioned, once: few enough to try a pattern on them all.
CREATE TABLE search_codes (
    station TEXT NOT NULL,
    code    TEXT NOT NULL,
    PRIMARY KEY (station, code)
);

-- Trains and lists from before this migration, until a station has indexed them.
CREATE TABLE search_backlog (
    station TEXT    NOT NULL,
    id      TEXT    NOT NULL,
    is_list BOOLEAN NOT NULL,
    PRIMARY KEY (station, id)
);
INSERT INTO search_backlog (station, id, is_list)
SELECT station, id, FALSE FROM trains WHERE received_at IS NOT NULL
UNION ALL
SELECT station, id, TRUE FROM lists WHERE superseded_by IS NULL AND NOT EXISTS (SELECT 1 FROM trains WHERE list_id = lists.id);

-- Nearly every list is in force, so SQLite must not find those by this index.
DROP INDEX lists_by_successor;
CREATE INDEX lists_by_successor ON lists (superseded_by) WHERE superseded_by IS NOT NULL;
