package recorder

import (
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/config"
)

// networkTimeout is in microseconds.
const networkTimeout = "5000000"

// incomingName numbers a run's segments from 0.
const incomingName = "%d.mkv"

// method is one way to have ffmpeg record a source.
type method struct {
	// filter mends the packets, and codec says how they are stored.
	input, filter, codec string
}

// methods are tried in turn while none gives a frame.
func methods(source config.Source) []method {
	const asItComes = "-c copy"
	switch source.Protocol() {
	case config.RTSP:
		// ffmpeg gives the first frame no time to be shown at, which Matroska refuses.
		const stampFirst = `-bsf:v setts=dts=DTS:pts=if(eq(PTS\,NOPTS)\,DTS\,PTS)`
		return []method{{"-rtsp_transport tcp -allowed_media_types video -timeout " + networkTimeout, stampFirst, asItComes}}
	case config.MJPEG:
		// The stream has no timestamps of its own.
		return []method{{"-f mpjpeg -use_wallclock_as_timestamps 1 -rw_timeout " + networkTimeout, "", asItComes}}
	}
	return []method{
		{"-f v4l2 -input_format mjpeg", "", asItComes},
		{"-f v4l2 -input_format h264", "", asItComes},
		{"-f v4l2", "", "-c:v mjpeg -q:v 3 -threads 1 -vsync passthrough"},
	}
}

// arguments make ffmpeg write segments into its working folder and print two kinds of line:
// one for each frame as it arrives, and one for each segment as it is finished.
func (m method) arguments(source config.Source) []string {
	return slices.Concat(
		// Measuring the frame rate would only hold back the first frames.
		strings.Fields("-nostdin -v error -fpsprobesize 0 -threads 1 "+m.input),
		[]string{"-i", string(source)},
		strings.Fields("-map 0:v:0 "+m.filter+" -c copy -flush_packets 1 -f framecrc pipe:1"),
		strings.Fields("-map 0:v:0 "+m.filter+" "+m.codec+" -f segment -segment_format matroska -segment_time 1 -segment_time_delta 0.02"),
		// Written as it comes, so that a kill leaves little in memory.
		strings.Fields("-segment_format_options cluster_time_limit=200:flush_packets=1"),
		strings.Fields("-reset_timestamps 1 -avoid_negative_ts disabled -segment_list pipe:1 -segment_list_type csv "+incomingName))
}
