//go:build cgo

package video

// #include "libav.h"
import "C"

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"unsafe"
)

// decoder turns packets into 4:2:0 frames of one size. It runs in this process because
// piping the frames from another costs more than decoding them.
type decoder struct {
	codec  *C.AVCodecContext
	scaler *C.struct_SwsContext
	size   image.Point
	header []byte
}

func newDecoder(stream *C.AVStream, noted *C.trouble) (*decoder, error) {
	parameters := stream.codecpar
	d := &decoder{size: image.Pt(int(parameters.width), int(parameters.height)), header: headerOf(stream)}
	if err := checkSize(d.size); err != nil {
		return nil, err
	}
	kind := C.avcodec_find_decoder(parameters.codec_id)
	if kind == nil {
		return nil, fmt.Errorf("there is no decoder for its %s video", C.GoString(C.avcodec_get_name(parameters.codec_id)))
	}
	d.codec = C.avcodec_alloc_context3(kind)
	C.avcodec_parameters_to_context(d.codec, parameters)
	// One thread decodes faster than we read, and for the least CPU. Decoders pad a frame.
	d.codec.thread_count, d.codec.max_pixels, d.codec.opaque = 1, 2*maxPixels, unsafe.Pointer(noted)
	// No later frame builds on these, and the reader smooths more than the filter would.
	d.codec.skip_loop_filter = C.AVDISCARD_NONREF
	if C.avcodec_open2(d.codec, kind, nil) < 0 {
		d.close()
		return nil, errors.New("its video is damaged from the start")
	}
	return d, nil
}

func headerOf(stream *C.AVStream) []byte {
	return C.GoBytes(unsafe.Pointer(stream.codecpar.extradata), stream.codecpar.extradata_size)
}

// suits reports whether the decoder can go on with a further file's stream. A transport stream shows no header until studied.
func (d *decoder) suits(stream *C.AVStream) bool {
	return stream != nil && stream.codecpar.codec_id == d.codec.codec_id &&
		(stream.codecpar.extradata_size == 0 || bytes.Equal(headerOf(stream), d.header))
}

// send takes a packet, or nil to ask for the frames held back. It reports false for a damaged one.
func (d *decoder) send(packet *C.AVPacket) bool {
	return C.avcodec_send_packet(d.codec, packet) >= 0
}

// receive returns a frame for the caller to free, or nil if none is ready.
func (d *decoder) receive() *C.AVFrame {
	frame := C.av_frame_alloc()
	if C.avcodec_receive_frame(d.codec, frame) < 0 {
		free(frame)
		return nil
	}
	plain := frame.format == C.AV_PIX_FMT_YUV420P || frame.format == C.AV_PIX_FMT_YUVJ420P
	if plain && d.size == image.Pt(int(frame.width), int(frame.height)) && frame.linesize[0] > 0 && frame.linesize[1] == frame.linesize[2] {
		return frame
	}
	defer free(frame)
	return d.convert(frame)
}

func (d *decoder) convert(from *C.AVFrame) *C.AVFrame {
	to := C.av_frame_alloc()
	to.format, to.width, to.height, to.pts = C.AV_PIX_FMT_YUV420P, C.int(d.size.X), C.int(d.size.Y), from.pts
	d.scaler = C.sws_getCachedContext(d.scaler, from.width, from.height, int32(from.format),
		to.width, to.height, C.AV_PIX_FMT_YUV420P, C.SWS_BILINEAR, nil, nil, nil)
	if d.scaler == nil || C.av_frame_get_buffer(to, 0) < 0 {
		free(to)
		return nil
	}
	C.sws_scale(d.scaler, &from.data[0], &from.linesize[0], 0, from.height, &to.data[0], &to.linesize[0])
	return to
}

func (d *decoder) close() {
	codec := d.codec
	C.avcodec_free_context(&codec)
	C.sws_freeContext(d.scaler)
}

func free(frame *C.AVFrame) { C.av_frame_free(&frame) }

// view is good until the frame is freed, and must not be written to.
func view(frame *C.AVFrame) *image.YCbCr {
	plane := func(i int, rows C.int) []uint8 { return unsafe.Slice((*uint8)(frame.data[i]), frame.linesize[i]*rows) }
	return &image.YCbCr{
		Y: plane(0, frame.height), Cb: plane(1, (frame.height+1)/2), Cr: plane(2, (frame.height+1)/2),
		YStride: int(frame.linesize[0]), CStride: int(frame.linesize[1]),
		SubsampleRatio: image.YCbCrSubsampleRatio420, Rect: image.Rect(0, 0, int(frame.width), int(frame.height)),
	}
}
