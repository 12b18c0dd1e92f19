# Settings of "wagongate capture --config FILE". Every value here is the default,
# so keep only the lines that you change. A flag overrules this file.

# This post's name, different for each post of a station.
# 1 to 40 of a-z, 0-9, - and _.
name: post-1

# The folder for the outbox, on a local disk. A relative path starts at this
# file. Empty means "post" in the user's wagongate folder.
data: ""

station:
  # The "name" in the station's settings.
  name: main
  # The station's NATS server: nats://[USER:PASSWORD@]HOST[:PORT]. Percent-encode
  # any punctuation in a password. Credentials are never printed or logged.
  url: nats://127.0.0.1:4222
