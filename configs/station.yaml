# Settings of "wagongate serve --config FILE". Every value here is the default,
# so keep only the lines that you change. A flag overrules this file.

# The station's name in NATS subjects; its posts must use the same one.
# 1 to 40 of a-z, 0-9, - and _.
name: main

# The station's name as people write it, shown on pages. Empty means the name above.
title: ""

# The time zone of pages and reports. The record itself is kept in UTC.
time_zone: Europe/Kyiv

# The folder for the database, pictures and lists, on a local disk. A relative
# path starts at this file. Empty means "station" in the user's wagongate folder.
data: ""

database:
  # A PostgreSQL database in place of SQLite; see docs/scaling.md. Such as
  # postgres://USER:PASSWORD@HOST/DATABASE?sslmode=verify-full
  # Empty means the file below, or else $WAGONGATE_DATABASE_URL, or else SQLite.
  url: ""
  # A file that holds that address. A relative path starts at this file.
  url_file: ""

web:
  # Where the web desk and the API listen. 0.0.0.0:8080 opens them to the
  # network. Port 0 picks a free port.
  listen: 127.0.0.1:8080
  # auto is HTTPS unless the address is loopback, and required is HTTPS always.
  # none is plain HTTP, for a desk behind a proxy that adds TLS.
  security: auto
  # Addresses or networks of proxies whose X-Forwarded-For is believed.
  trusted_proxies: []
  limits:
    # Open connections; 0 is no limit. A trusted proxy has only the first.
    connections: 2000
    connections_per_address: 300
    # Live pages and other event streams that one user has open; 0 is no limit.
    streams_per_user: 100
    # For each user, or each address that has not signed in: so many at once,
    # then so many a second. 0 a second is no limit.
    requests_at_once: 2000
    requests_per_second: 200
    # The most that any request may carry, in MiB. Most routes take less.
    body_mb: 32

# The certificate of the web desk and of NATS. See docs/security.md.
tls:
  # PEM files, read again when they change. A relative path starts at this file.
  # Empty means a certificate from the station's own authority.
  certificate: ""
  key: ""
  # Names and addresses at which the station is reached, besides the host's own.
  names: []

nats:
  # External NATS servers with JetStream in place of the embedded one, such as
  # tls://nats-1:4222,tls://nats-2:4222,tls://nats-3:4222
  # Empty means $WAGONGATE_NATS_URL, or else the embedded server.
  url: ""
  # For those servers: the station's credentials (a .creds file), and the
  # certificate of the authority that signed theirs, if the system lacks it.
  credentials: ""
  ca: ""
  # How many of those servers keep each message. From 1 to 5.
  replicas: 3
  # Where the embedded NATS server listens. Port 0 picks a free port.
  listen: 127.0.0.1:4222
  # auto asks for TLS and the credentials of "wagongate enrol" unless the address
  # is loopback, and required always does. none lets anyone send and read anything.
  security: auto
  limits:
    # Open connections; 0 is no limit.
    connections: 1000
    connections_per_address: 100
    # The largest message, such as a file of lists, in MiB. From 1 to 8.
    message_mb: 1

log:
  # On standard error: text, as key=value lines, or json, as an object a line.
  format: text
  # The least that is written: debug, info, warn or error.
  level: info

retention:
  # Pictures and photos older than this many days are removed, except those of
  # trains in review and of open border cases. 0 keeps them for ever.
  picture_days: 0
  # With less than this free on the disk, in millions of bytes, the oldest go
  # early, down to the last 24 hours. 0 removes nothing for room.
  min_free_mb: 0

lists:
  # A natural list is tied only to a train that passes within this many hours
  # of the list's arrival, before or after. From 1 to 720.
  window_hours: 72

office:
  # A wagon whose weight is further than this from its list's load plus tare goes
  # to a person. Lists give whole tonnes, so less than 1500 raises false alarms.
  weight_tolerance_kg: 2000

reports:
  # When each shift begins, in the station's time zone. From 1 to 6 times.
  shifts: ["08:00", "20:00"]
  # The report on the reader's accuracy counts a train that passes between
  # these two times as by day, and any other as by night.
  day_from: "07:00"
  night_from: "19:00"

border:
  # The station's country. It tells import, export and transit apart.
  country: UA
  # The station's carrier and the one across the border, each with its code, as
  # they head the transfer lists. Left empty, their boxes are left for a pen.
  carrier: ""
  neighbour: ""
  # A waybill attaches to a train only if its last version arrived within this
  # many days before the train's case was opened, or later.
  waybill_days: 30
  # Counted from a train's arrival. Import and transit have the sum of the first
  # three. A case keeps the norms that it was opened with.
  norm_minutes:
    handover: 10
    inspection: 60
    customs: 40
    export: 90
    # How long before the norm runs out the board warns.
    warn: 15
