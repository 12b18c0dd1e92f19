package video

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

const usualRate = 25

// notVideo matches the formats by which ffmpeg would play text, a picture or a playlist.
var notVideo = regexp.MustCompile(`^(tty|image2|bin|xbin|adf|idf|hls|concat|dash|(png|bmp|webp|tiff|svg)_pipe)$`)

// inputArguments keep a path from being taken for an option or an address.
func inputArguments(path string) []string {
	return []string{"-v", "error", "-protocol_whitelist", "file", "-i", "file:" + path}
}

func probe(ctx context.Context, path string) (Info, error) {
	command := exec.CommandContext(ctx, "ffprobe", append(inputArguments(path), "-select_streams", "V:0", "-of", "json",
		"-show_entries", "stream=width,height,avg_frame_rate,nb_frames,duration:format=format_name,duration")...)
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return Info{}, whyUnreadable(ctx, err, complaints.String())
	}
	var found struct {
		Streams []struct {
			Width, Height int
			Rate          string `json:"avg_frame_rate"`
			Frames        string `json:"nb_frames"`
		}
		Format struct {
			Name     string `json:"format_name"`
			Duration string
		}
	}
	if err := json.Unmarshal(output, &found); err != nil {
		return Info{}, fmt.Errorf("reading ffprobe's answer: %w", err)
	}
	if len(found.Streams) == 0 || notVideo.MatchString(found.Format.Name) {
		return Info{}, errors.New("not a video")
	}
	stream := found.Streams[0]
	if stream.Width == 0 {
		return Info{}, errors.New("not a video, or damaged before its first frame")
	}
	info := Info{Rate: parseRate(stream.Rate)}
	if info.Frames, _ = strconv.Atoi(stream.Frames); info.Frames == 0 {
		seconds, _ := strconv.ParseFloat(found.Format.Duration, 64)
		info.Frames = int(seconds * info.Rate)
	}
	return info, checkSize(image.Pt(stream.Width, stream.Height))
}

func parseRate(fraction string) float64 {
	var frames, seconds float64
	if _, err := fmt.Sscanf(fraction, "%f/%f", &frames, &seconds); err != nil || seconds <= 0 || frames < seconds || frames > 1000*seconds {
		return usualRate
	}
	return frames / seconds
}

func whyUnreadable(ctx context.Context, err error, complaints string) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return errors.New("ffmpeg is needed to read video: install the ffmpeg package")
	case strings.Contains(complaints, "moov atom not found"):
		return errors.New("not a video, or an MP4 truncated before its index, without which no frame can be decoded")
	case strings.Contains(complaints, "Permission denied"):
		return errors.New("permission denied")
	}
	return errors.New("not a video, or truncated before its first frame")
}
