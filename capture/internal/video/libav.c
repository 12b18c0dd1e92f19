//go:build cgo

#include "libav.h"

// A truncated file ends like a whole one, and only the log tells them apart.
static void note(void *source, int level, const char *format, va_list arguments) {
	if (level > AV_LOG_ERROR || source == NULL) {
		return;
	}
	const AVClass *kind = *(const AVClass **)source;
	trouble *noted = NULL;
	if (kind == avformat_get_class()) {
		noted = ((AVFormatContext *)source)->opaque;
	} else if (kind == avcodec_get_class()) {
		noted = ((AVCodecContext *)source)->opaque;
	}
	if (noted != NULL && noted->count++ == 0) {
		vsnprintf(noted->first, sizeof noted->first, format, arguments);
	}
}

void route_log_to_trouble(void) { av_log_set_callback(note); }
