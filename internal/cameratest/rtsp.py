"""Serves frames from standard input through GStreamer's RTSP server.

Arguments: USER PASSWORD MOUNT:CODEC... It prints its port, and ends with its input.
"""
import os
import struct
import sys
import threading

import gi

gi.require_version("Gst", "1.0")
gi.require_version("GstRtspServer", "1.0")
from gi.repository import GLib, Gst, GstRtspServer

# Mount, whether it is a key frame, decoding and showing time in nanoseconds, length.
HEADER = struct.Struct(">B?qqI")


class Mount(GstRtspServer.RTSPMediaFactory):
    def __init__(self, codec):
        super().__init__()
        # Each client's source, and the time of the key frame that it began with.
        self.clients = {}
        self.set_launch(
            f"( appsrc name=frames is-live=true format=time max-bytes=0 "
            f"caps=video/x-{codec},stream-format=byte-stream,alignment=au "
            f"! rtp{codec}pay name=pay0 pt=96 )")
        self.connect("media-configure", self.join)

    def join(self, _, media):
        source = media.get_element().get_by_name("frames")
        self.clients[source] = None
        media.connect("unprepared", lambda _: self.clients.pop(source, None))

    def send(self, key, decode_at, show_at, data):
        for source, began in list(self.clients.items()):
            if began is None and not key:
                continue
            if began is None:
                began = self.clients[source] = decode_at
            frame = Gst.Buffer.new_wrapped(data)
            frame.dts, frame.pts = decode_at - began, show_at - began
            if not key:
                frame.set_flags(Gst.BufferFlags.DELTA_UNIT)
            source.emit("push-buffer", frame)


def feed(mounts):
    while len(header := sys.stdin.buffer.read(HEADER.size)) == HEADER.size:
        mount, key, decode_at, show_at, length = HEADER.unpack(header)
        mounts[mount].send(key, decode_at, show_at, sys.stdin.buffer.read(length))
    os._exit(0)


def demand_password(server, mounts, user, password):
    token, auth = GstRtspServer.RTSPToken(), GstRtspServer.RTSPAuth()
    token.set_string("media.factory.role", "viewer")
    auth.add_basic(GstRtspServer.RTSPAuth.make_basic(user, password), token)
    server.set_auth(auth)
    permissions = GstRtspServer.RTSPPermissions()
    for permission in ("access", "construct"):
        permissions.add_permission_for_role("viewer", "media.factory." + permission, True)
    for mount in mounts:
        mount.set_permissions(permissions)


def main(user, password, *specs):
    Gst.init(None)
    server = GstRtspServer.RTSPServer(address="127.0.0.1", service="0")
    # A client that waits for a key frame must not hold up the others.
    server.get_thread_pool().set_max_threads(16)
    mounts = []
    for spec in specs:
        name, codec = spec.split(":")
        mounts.append(Mount(codec))
        server.get_mount_points().add_factory("/" + name, mounts[-1])
    demand_password(server, mounts, user, password)
    server.attach(None)
    print(server.get_bound_port(), flush=True)
    threading.Thread(target=feed, args=(mounts,), daemon=True).start()
    GLib.MainLoop().run()


main(*sys.argv[1:])
