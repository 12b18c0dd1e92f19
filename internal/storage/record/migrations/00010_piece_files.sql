-- +goose Up

-- A piece is a file, and its data is empty. One from before this migration has data and no path.
ALTER TABLE pieces ADD COLUMN path TEXT NOT NULL DEFAULT '';
