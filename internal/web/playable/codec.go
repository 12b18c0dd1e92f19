package playable

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

const conversionLimit = 3 * time.Minute

// codecNames are by the type of an MP4's sample entry. ffmpeg files Motion JPEG under mp4v.
var codecNames = map[string]string{
	"avc1": "H.264", "avc3": "H.264", "vp09": "VP9", "av01": "AV1",
	"hvc1": "H.265", "hev1": "H.265", "mp4v": "MJPEG/MPEG-4", "jpeg": "MJPEG",
}

func playsEverywhere(codec string) bool {
	return slices.Contains([]string{"H.264", "VP9", "AV1"}, codec)
}

// codecOf names the codec of an MP4's first track.
func codecOf(mp4 []byte) string {
	for _, name := range []string{"moov", "trak", "mdia", "minf", "stbl", "stsd"} {
		mp4 = box(mp4, name)
	}
	// A version, a count of entries and the first entry's size stand before its type.
	if len(mp4) < 16 {
		return "unknown"
	}
	return cmp.Or(codecNames[string(mp4[12:16])], "unknown")
}

// box returns the content of the first box of a type, or nil.
func box(boxes []byte, name string) []byte {
	for len(boxes) >= 8 {
		size, header := uint64(binary.BigEndian.Uint32(boxes)), uint64(8)
		if size == 1 && len(boxes) >= 16 {
			size, header = binary.BigEndian.Uint64(boxes[8:]), 16
		}
		if size < header || size > uint64(len(boxes)) {
			return nil
		}
		if string(boxes[4:8]) == name {
			return boxes[header:size]
		}
		boxes = boxes[size:]
	}
	return nil
}

// toH264 goes through files, because an MP4 is neither read nor written front to back.
func toH264(ctx context.Context, mp4 []byte) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, conversionLimit)
	defer cancel()
	folder, err := os.MkdirTemp("", "wagongate-video-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	from, to := filepath.Join(folder, "from.mp4"), filepath.Join(folder, "to.mp4")
	if err := os.WriteFile(from, mp4, 0o600); err != nil {
		return nil, err
	}
	complaint, err := exec.CommandContext(ctx, "ffmpeg", "-nostdin", "-v", "error", "-f", "mp4", "-i", from,
		"-an", "-vf", "scale='trunc(min(1920,iw)/2)*2':-2", "-c:v", "libx264", "-preset", "veryfast", "-g", "25",
		"-pix_fmt", "yuv420p", "-movflags", "+faststart", to).CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("%w: %.500s", err, bytes.TrimSpace(complaint))
	}
	return os.ReadFile(to)
}
