package recorder

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestASegmentCutShortByAKillIsSalvaged(t *testing.T) {
	t.Parallel()
	args := strings.Fields("-v error -f lavfi -i testsrc2=size=320x180:rate=25:duration=2 -c:v libx264 -preset ultrafast -f matroska -")
	whole := must(exec.Command("ffmpeg", args...).Output())(t)
	for name, salvaged := range map[string]int{"7.mkv": 1, "0.mkv": 0} {
		shelf := must(OpenShelf(t.TempDir()))(t)
		r, start := New("/dev/null", shelf, time.Now), time.Unix(1_800_000_000, 0)
		must(0, os.Mkdir(r.incoming(), 0o750))(t)
		path := filepath.Join(r.incoming(), name)
		must(0, os.WriteFile(path, whole, 0o600))(t)
		must(0, shelf.Add(path, Span{start.Add(-2 * time.Second), start}))(t)
		must(0, os.WriteFile(path, whole[:len(whole)*2/3], 0o600))(t)

		r.salvage(t.Context())
		found := shelf.Within(Span{start, start.Add(time.Hour)})
		if len(found) != salvaged {
			t.Fatalf("%s gave %v", name, found)
		}
		for _, span := range found {
			frames := len(frameTimes(t, shelf.Path(span)))
			if frames < 20 || !span.Start.Equal(start) || span.End.Sub(start) != time.Duration(frames)*frameTime {
				t.Errorf("%d frames in %v", frames, span)
			}
		}
	}
}
