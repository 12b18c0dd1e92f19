-- +goose Up

-- The live posts that the station has heard from.
CREATE TABLE posts (
    station        TEXT    NOT NULL,
    name           TEXT    NOT NULL,
    in_service     BOOLEAN NOT NULL,
    first_heard_at BIGINT  NOT NULL,
    last_heard_at  BIGINT  NOT NULL, -- written only now and then while the post is up
    document       TEXT    NOT NULL, -- its heartbeat then
    PRIMARY KEY (station, name)
);
