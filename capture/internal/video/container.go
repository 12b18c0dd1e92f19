//go:build cgo

package video

// #cgo pkg-config: libavformat libavcodec libavutil libswscale
// #include "libav.h"
import "C"

import (
	"errors"
	"math"
	"os"
	"regexp"
	"strings"
	"unsafe"
)

func init() { C.route_log_to_trouble() }

// notVideo matches the formats by which FFmpeg would play text, a picture or a playlist.
var notVideo = regexp.MustCompile(`^(tty|image2|bin|xbin|adf|idf|hls|concat|dash|(png|bmp|webp|tiff|svg)_pipe)$`)

var errNotVideo = errors.New("not a video, or truncated before its first frame")

// container is an open video file.
type container struct {
	format *C.AVFormatContext
	stream *C.AVStream
}

func openContainer(path string, noted *C.trouble) (*container, error) {
	// FFmpeg's own account of a file that it may not read is "invalid data".
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	_ = file.Close()

	format := C.avformat_alloc_context()
	format.opaque = unsafe.Pointer(noted)
	// The prefix and the list keep a path from being taken for an address.
	name, protocols := C.CString("file:"+path), C.CString("file")
	defer C.free(unsafe.Pointer(name))
	defer C.free(unsafe.Pointer(protocols))
	format.protocol_whitelist = C.av_strdup(protocols)
	if C.avformat_open_input(&format, name, nil, nil) < 0 {
		if strings.Contains(C.GoString(&noted.first[0]), "moov atom not found") {
			return nil, errors.New("not a video, or an MP4 truncated before its index, without which no frame can be decoded")
		}
		return nil, errNotVideo
	}
	c := &container{format: format}
	if notVideo.MatchString(C.GoString(format.iformat.name)) {
		c.close()
		return nil, errors.New("not a video")
	}
	c.findStream()
	return c, nil
}

// study reads on until the stream's size and rate are known. That takes as long as decoding several frames.
func (c *container) study() error {
	C.avformat_find_stream_info(c.format, nil)
	if c.findStream(); c.stream == nil || c.stream.codecpar.width == 0 {
		return errNotVideo
	}
	return nil
}

func (c *container) findStream() {
	c.stream = nil
	for _, stream := range unsafe.Slice(c.format.streams, c.format.nb_streams) {
		if c.stream == nil && stream.codecpar.codec_type == C.AVMEDIA_TYPE_VIDEO && stream.disposition&C.AV_DISPOSITION_ATTACHED_PIC == 0 {
			c.stream = stream
		}
	}
}

func (c *container) info() Info {
	info := Info{Rate: float64(C.av_q2d(c.stream.avg_frame_rate)), Frames: int(c.stream.nb_frames)}
	// A file that does not know its rate gives that of its timestamps, 1000 or more.
	if !(info.Rate >= 1 && info.Rate <= 500) {
		info.Rate = usualRate
	}
	if info.Frames == 0 && c.format.duration > 0 {
		info.Frames = int(float64(c.format.duration) / C.AV_TIME_BASE * info.Rate)
	}
	if matrix := C.av_stream_get_side_data(c.stream, C.AV_PKT_DATA_DISPLAYMATRIX, nil); matrix != nil {
		if angle := float64(C.av_display_rotation_get((*C.int32_t)(unsafe.Pointer(matrix)))); !math.IsNaN(angle) {
			info.Rotation = -math.Round(angle)
		}
	}
	return info
}

// read fills packet with the next piece of the video, and reports false at the end.
func (c *container) read(packet *C.AVPacket) bool {
	for C.av_packet_unref(packet); C.av_read_frame(c.format, packet) >= 0; C.av_packet_unref(packet) {
		if packet.stream_index == c.stream.index {
			return true
		}
	}
	return false
}

func (c *container) close() {
	format := c.format
	C.avformat_close_input(&format)
}
