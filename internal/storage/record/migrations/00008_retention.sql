-- +goose Up

ALTER TABLE trains ADD COLUMN pictures_removed_at BIGINT;
CREATE INDEX trains_with_pictures ON trains (received_at) WHERE pictures_removed_at IS NULL;

-- Trains whose pictures the record has given up, until their files are gone too.
CREATE TABLE removals (
    train_id TEXT PRIMARY KEY REFERENCES trains (id)
);

CREATE INDEX cases_by_release ON cases (station, released_at);
