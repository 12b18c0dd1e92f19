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
	// input holds ffmpeg's flags for a device, and options the KEY=VALUE pairs for a source on the network.
	input, options string
	// filter mends the packets, and codec says how they are stored.
	filter, codec string
}

// methods are tried in turn while none gives a frame.
func methods(source config.Source) []method {
	const asItComes = "-c copy"
	switch source.Protocol() {
	case config.RTSP:
		// ffmpeg gives the first frame no time to be shown at, which Matroska refuses.
		const stampFirst = `-bsf:v setts=dts=DTS:pts=if(eq(PTS\,NOPTS)\,DTS\,PTS)`
		return []method{{options: "rtsp_transport=tcp allowed_media_types=video timeout=" + networkTimeout, filter: stampFirst, codec: asItComes}}
	case config.MJPEG:
		// The stream has no timestamps of its own.
		return []method{{options: "format_whitelist=mpjpeg use_wallclock_as_timestamps=1 rw_timeout=" + networkTimeout, codec: asItComes}}
	}
	return []method{
		{input: "-f v4l2 -input_format mjpeg", codec: asItComes},
		{input: "-f v4l2 -input_format h264", codec: asItComes},
		{input: "-f v4l2", codec: "-c:v mjpeg -q:v 3 -threads 1 -vsync passthrough"},
	}
}

// arguments make ffmpeg write segments into its working folder and print two kinds of line:
// one for each frame as it arrives, and one for each segment as it is finished.
func (m method) arguments(source config.Source) []string {
	return slices.Concat(
		// Measuring the frame rate would only hold back the first frames.
		strings.Fields("-nostdin -v error -fpsprobesize 0 -threads 1"), m.opening(source),
		strings.Fields("-map 0:v:0 "+m.filter+" -c copy -flush_packets 1 -f framecrc pipe:1"),
		strings.Fields("-map 0:v:0 "+m.filter+" "+m.codec+" -f segment -segment_format matroska -segment_time 1 -segment_time_delta 0.02"),
		// Written as it comes, so that a kill leaves little in memory.
		strings.Fields("-segment_format_options cluster_time_limit=200:flush_packets=1"),
		strings.Fields("-reset_timestamps 1 -avoid_negative_ts disabled -segment_list pipe:1 -segment_list_type csv "+incomingName))
}

// opening names a source on the network only in the script, since any user can read a command line.
func (m method) opening(source config.Source) []string {
	if m.options == "" {
		return append(strings.Fields(m.input), "-i", string(source))
	}
	return strings.Fields("-f concat -safe 0 -auto_convert 0 -protocol_whitelist pipe,tcp,tls,http,https,httpproxy,rtp,udp -i pipe:0")
}

// script is ffmpeg's standard input.
func (m method) script(source config.Source) string {
	lines := []string{"ffconcat version 1.0", fileDirective(string(source))}
	for option := range strings.FieldsSeq("fpsprobesize=0 " + m.options) {
		lines = append(lines, "option "+strings.Replace(option, "=", " ", 1))
	}
	return strings.Join(lines, "\n") + "\n"
}

// fileDirective is the line of an ffconcat script that names a file or a URL.
func fileDirective(name string) string { return "file '" + strings.ReplaceAll(name, "'", `'\''`) + "'" }
