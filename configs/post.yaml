# Settings of "wagongate capture --config FILE". Every value here is the default,
# so keep only the lines that you change. A flag overrules this file.

# This post's name, different for each post of a station.
# 1 to 40 of a-z, 0-9, - and _.
name: post-1

# The folder for the outbox and the video, on a local disk. A relative path starts
# at this file. Empty means "post" in the user's wagongate folder.
data: ""

station:
  # The file from "wagongate enrol", which a station asks for beyond loopback. It
  # gives this post's name and the station's, and the url unless that is changed
  # below. A relative path starts at this file.
  credentials: ""
  # The "name" in the station's settings.
  name: main
  # The station's NATS server: nats://[USER:PASSWORD@]HOST[:PORT]. Percent-encode
  # any punctuation in a password. Credentials are never printed or logged.
  # Here and in a camera's source, ${NAME} is taken from the environment and
  # ${file:PATH} from a file; a password given so needs no encoding.
  url: nats://127.0.0.1:4222

log:
  # On standard error: text, as key=value lines, or json, as an object a line.
  format: text
  # The least that is written: debug, info, warn or error.
  level: info

retention:
  # How long the video of a passage is kept. From 1 to 3650.
  days: 30
  # How long video with no train in it is kept. From 0 to 10080.
  idle_minutes: 10
  # With less than this free on the disk, in millions of bytes, the oldest video
  # goes early and an alarm is raised. At least 100.
  min_free_mb: 2000

# The tracks that "wagongate capture" watches when it is given no video. To begin,
# replace this line with the example below. A track needs only its name and one
# camera, and a camera only its name and source.
tracks: []

#tracks:
#  # Tracks and cameras are named like posts. Video is filed under these names.
#  - name: north-1
#    # The way that an arriving train moves, seen from side a: left or right. The
#    # other way is a departure. Left out, passages are called neither.
#    arrival: left
#    # One to four, numbered from 1 in this order, all looking at the same place
#    # on the track. Put one that sees the whole body first.
#    cameras:
#      - name: a-body
#        # rtsp:// or rtsps:// for H.264 and H.265, http:// or https:// for MJPEG,
#        # or a V4L2 device such as /dev/video0. Percent-encode any punctuation in
#        # a password. Nothing but the scheme, host and port is ever shown.
#        source: rtsp://USER:PASSWORD@192.0.2.10:554/stream1
#        # The side of the track that it stands on: a or b.
#        side: a
#        # What it looks at: body or underframe. An underframe camera adds its reads
#        # and pictures, but counts vehicles only while no body camera can.
#        view: body
#
#        # The corrections below apply in this order, each to the result of the
#        # one before. Pixels count from the top left.
#
#        # Areas to blank, such as a clock or a road: [LEFT, TOP, WIDTH, HEIGHT].
#        masks: [[0, 0, 480, 60]]
#        # Undoes barrel distortion when positive and pincushion when negative.
#        # From -0.5 to 0.5.
#        lens: 0
#        # Turns the picture clockwise, in degrees.
#        rotation: 0
#        # The corners of a rectangle on the train's side, each [X, Y], clockwise
#        # from the top left. The picture is warped so that they form one.
#        corners: [[200, 200], [1700, 260], [1700, 860], [200, 920]]
#        # All that is looked at: [LEFT, TOP, WIDTH, HEIGHT].
#        region: [0, 100, 1920, 900]
#        # The scale along the track, at the centre. 0 finds it from each train.
#        pixels_per_metre: 0
#      - name: b-body
#        source: http://192.0.2.11/video.mjpg
#        side: b
#    # beam, wheels, rfid, scale and thermal: docs/devices.md has their keys.
#    devices:
#      beam:
#        address: tcp://192.0.2.20:4001
