package trackside

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/recorder"
	"github.com/wagongate/wagongate/internal/traintest"
)

// rigWithTwoTrains has their video in seconds 3 to 9 and 18 to 24, and has not yet read from 30 to 40.
func rigWithTwoTrains(t *testing.T) *rig {
	r := newRig(t)
	r.start()
	r.record(0, 40)
	r.pass(5, traintest.Wagons(1, 2))
	r.pass(20, traintest.Wagons(2, 2))
	r.settle(32.5)
	r.start()
	return r
}

// wantVideo prunes, and takes the two ends of each stretch that should be left.
func (r *rig) wantVideo(ends ...float64) {
	r.t.Helper()
	check(r.t, r.keeper.prune(r.t.Context()))
	var want []string
	for stretch := range slices.Chunk(ends, 2) {
		for second := stretch[0]; second < stretch[1]; second++ {
			want = append(want, r.shelf().Path(recorder.Span{Start: r.at(second), End: r.at(second + 1)}))
		}
	}
	if got := r.videoFiles(); !slices.Equal(got, want) {
		r.t.Fatalf("%d segments, want %v: %v", len(got), ends, r.shelf().Within(recorder.Span{End: r.at(100)}))
	}
}

func (r *rig) videoFiles() []string { return must(filepath.Glob(r.post.Path("video/*/*/*.mkv")))(r.t) }

func TestVideoExpiresByAgeUnlessItIsUnread(t *testing.T) {
	r := rigWithTwoTrains(t)
	r.wantVideo(0, 40)
	r.clock.steer(time.Hour, 0)
	r.wantVideo(3, 9, 18, 24, 30, 40)
	r.clock.steer(30*24*time.Hour, 0)
	r.wantVideo(30, 40)
	if notes := must(post.Recall[recorder.Span](t.Context(), r.post, passageNotes))(t); len(notes) > 0 {
		t.Errorf("still noted: %v", notes)
	}
}

func TestAFullDiskDropsIdleThenOldThenUnreadVideo(t *testing.T) {
	r := rigWithTwoTrains(t)
	// The limit of 2000 MB is as much as 20 segments.
	var room int
	r.FreeBytes = func(string) (int64, error) { return int64(room-len(r.videoFiles())) * 100 * megabyte, nil }
	for _, step := range []struct {
		room int
		left []float64
	}{{59, []float64{3, 9, 18, 24, 30, 40}}, {38, []float64{7, 9, 18, 24, 30, 40}}, {15, []float64{30, 40}}, {9, []float64{36, 40}}} {
		room = step.room
		r.wantVideo(step.left...)
		if found := r.keeper.health(); found.condition != "nearly_full" {
			t.Errorf("with room for %d the disk is %+v", room, found)
		}
	}
	room = 100
	if r.wantVideo(36, 40); r.keeper.health() != sound {
		t.Errorf("the disk is %+v", r.keeper.health())
	}
}
