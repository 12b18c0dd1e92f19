-- +goose Up

-- Trains and lists are paired by their wagons within a few days. With the time beside the number,
-- that costs the same however busy those days are and however many years lie before them.

ALTER TABLE sightings ADD COLUMN seen_at BIGINT; -- the train's passed_at, once it is received
UPDATE sightings SET seen_at = (SELECT passed_at FROM trains WHERE id = train_id AND received_at IS NOT NULL);
DROP INDEX sightings_by_number;
CREATE INDEX sightings_by_number ON sightings (number, seen_at, train_id) WHERE seen_at IS NOT NULL;

ALTER TABLE listed_wagons ADD COLUMN listed_at BIGINT; -- the list's received_at
UPDATE listed_wagons SET listed_at = (SELECT received_at FROM lists WHERE id = list_id);
DROP INDEX listed_wagons_by_number;
CREATE INDEX listed_wagons_by_number ON listed_wagons (number, listed_at, list_id);

-- What a table of lists shows, so that the board need not decode every wagon. Older lists have none.
ALTER TABLE lists ADD COLUMN summary TEXT;
