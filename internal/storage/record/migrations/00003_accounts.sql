-- +goose Up

-- Accounts are disabled, never deleted, so that the record can always name who acted.
CREATE TABLE accounts (
    id            TEXT    PRIMARY KEY,
    station       TEXT    NOT NULL,
    login         TEXT    NOT NULL UNIQUE, -- normalised and in lower case
    name          TEXT    NOT NULL,
    roles         TEXT    NOT NULL,        -- separated by commas
    language      TEXT    NOT NULL,
    password_hash TEXT    NOT NULL,
    disabled      BOOLEAN NOT NULL
);

-- Sessions and API tokens. The secrets themselves are not kept.
CREATE TABLE credentials (
    id          TEXT   PRIMARY KEY,
    account_id  TEXT   NOT NULL REFERENCES accounts (id),
    kind        TEXT   NOT NULL,
    name        TEXT   NOT NULL,
    secret_hash TEXT   NOT NULL UNIQUE,
    created_at  BIGINT NOT NULL,
    used_at     BIGINT
);
CREATE INDEX credentials_by_account ON credentials (account_id, kind);

-- Where each account has signed in from. Guesses made elsewhere do not lock it out there.
CREATE TABLE known_addresses (
    account_id TEXT NOT NULL REFERENCES accounts (id),
    address    TEXT NOT NULL,
    PRIMARY KEY (account_id, address)
);
