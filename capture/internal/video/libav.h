// What cgo cannot reach in FFmpeg's libraries by itself: the log callback.
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/display.h>
#include <libswscale/swscale.h>

// trouble collects the errors that the libraries log for one input.
typedef struct {
	int count;
	char first[160];
} trouble;

void route_log_to_trouble(void);
