package cameratest

import (
	"bytes"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// footage is a video file taken apart into its coded frames.
type footage struct {
	// codec is h264, h265 or mjpeg.
	codec    string
	interval time.Duration
	frames   []frame
}

type frame struct {
	data []byte
	key  bool
	// delay is how long after its decoding it is shown.
	delay time.Duration
}

func readFootage(path string) (footage, error) {
	probed, err := output("ffprobe", "-select_streams", "v:0", "-show_entries", "stream=codec_name,r_frame_rate", "-of", "csv=p=0", path)
	if err != nil {
		return footage{}, err
	}
	var format string
	var frames, seconds time.Duration
	_, err = fmt.Sscanf(strings.Replace(string(probed), ",", " ", 1), "%s %d/%d", &format, &frames, &seconds)
	filter := map[string]string{"h264": "h264_mp4toannexb", "hevc": "hevc_mp4toannexb", "mjpeg": "null"}[format]
	if err != nil || filter == "" || frames == 0 {
		return footage{}, fmt.Errorf("%s is not H.264, H.265 or MJPEG at a steady rate", path)
	}
	copyAs := func(format string) ([]byte, error) {
		return output("ffmpeg", "-i", path, "-map", "0:v:0", "-c", "copy", "-bsf:v", filter, "-f", format, "-")
	}
	index, err := copyAs("framecrc")
	if err != nil {
		return footage{}, err
	}
	data, err := copyAs(format)
	if err != nil {
		return footage{}, err
	}
	return footage{strings.Replace(format, "hevc", "h265", 1), time.Second * seconds / frames, cut(data, string(index))}, nil
}

// cut follows ffmpeg's index, whose lines are: stream, dts, pts, duration, size, checksum and, but for key frames, flags.
func cut(data []byte, index string) (frames []frame) {
	var numerator, denominator time.Duration
	for line := range strings.Lines(index) {
		fields := strings.Split(line, ",")
		if len(fields) < 6 {
			_, _ = fmt.Sscanf(line, "#tb 0: %d/%d", &numerator, &denominator)
			continue
		}
		field := func(i int) int { n, _ := strconv.Atoi(strings.TrimSpace(fields[i])); return n }
		delay := time.Duration(max(0, field(2)-field(1))) * time.Second * numerator / denominator
		frames = append(frames, frame{data[:field(4)], !strings.Contains(line, "F=0x0"), delay})
		data = data[field(4):]
	}
	return frames
}

func output(program string, args ...string) ([]byte, error) {
	var complaints bytes.Buffer
	command := exec.Command(program, append([]string{"-v", "error"}, args...)...)
	command.Stderr = &complaints
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %s", program, err, strings.TrimSpace(complaints.String()))
	}
	return printed, nil
}
