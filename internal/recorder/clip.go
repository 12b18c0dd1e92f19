package recorder

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// WriteClip joins segments into an MP4 file. Each keeps its distance from the first,
// so a moment's offset in the clip is its time less the first segment's start.
func (s *Shelf) WriteClip(ctx context.Context, segments []Span, path string) error {
	var list strings.Builder
	for i, segment := range segments {
		next := segment.End
		if i+1 < len(segments) {
			next = segments[i+1].Start
		}
		fmt.Fprintf(&list, "%s\nduration %dus\n", fileDirective(s.Path(segment)), next.Sub(segment.Start).Microseconds())
	}
	listPath := path + ".list"
	defer func() { _ = os.Remove(listPath) }()
	if err := os.WriteFile(listPath, []byte(list.String()), 0o600); err != nil {
		return err
	}
	codec, err := clipCodec(s.Path(segments[0]))
	if err != nil {
		return err
	}
	args := slices.Concat(
		strings.Fields("-nostdin -v error -y -threads 1 -f concat -safe 0 -i"), []string{"file:" + listPath},
		strings.Fields(codec+" -movflags +faststart -f mp4"), []string{"file:" + path})
	return runFFmpeg(ctx, "", args, "", strings.TrimSpace, func(io.Reader) {})
}

// clipCodec chooses by the codec's name in a segment's Matroska header.
func clipCodec(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	header, err := io.ReadAll(io.LimitReader(file, 1024))
	switch {
	case bytes.Contains(header, []byte("V_MJPEG")):
		// Few players take MJPEG in MP4.
		return "-vf crop=trunc(iw/2)*2:trunc(ih/2)*2 -vsync vfr -enc_time_base 1:1000 " +
			"-c:v libx264 -preset ultrafast -pix_fmt yuv420p -g 25 -threads 1", err
	case bytes.Contains(header, []byte("V_MPEGH/ISO/HEVC")):
		// Apple's players know H.265 only by this tag.
		return "-c copy -tag:v hvc1", err
	}
	return "-c copy", err
}
