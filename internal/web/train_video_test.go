package web_test

import (
	"bytes"
	"context"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

type filmedTrain struct {
	id, video string
	mp4       []byte
	fetches   *atomic.Int32
}

// film delivers a train whose second wagon passes 20 seconds into a 60-second video.
func (o officeRig) film(encoder string) filmedTrain {
	path := filepath.Join(o.t.TempDir(), "clip.mp4")
	complaint, err := exec.CommandContext(o.t.Context(), "ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc=size=96x64:rate=2:duration=60",
		"-c:v", encoder, "-pix_fmt", "yuvj420p", path).CombinedOutput()
	if err != nil {
		o.t.Fatal(err, string(complaint))
	}
	f := filmedTrain{id: bus.NewID(encoder), fetches: new(atomic.Int32)}
	f.video = "/api/v1/trains/" + f.id + "/video?camera=1&position=2"
	f.mp4, err = os.ReadFile(path)
	o.must(err)
	start, p := time.Now().UTC().Add(-time.Minute), o.livePost()
	o.serveClips(p, func(_ context.Context, asked bus.ClipRequest) (bus.ClipReply, error) {
		f.fetches.Add(1)
		return bus.ClipReply{Start: start, Size: int64(len(f.mp4)), Data: f.mp4[asked.Offset:]}, nil
	})
	vehicles := o.passage(traintest.Wagons(1, 3)).Vehicles
	for i := range vehicles {
		vehicles[i].FirstAt = start.Add(time.Duration(i) * 20 * time.Second)
		vehicles[i].LastAt = vehicles[i].FirstAt.Add(time.Second)
	}
	clip := bus.Clip{Camera: 1, Name: "a-body", Side: "a", View: "body", Start: start, End: start.Add(time.Minute)}
	o.publish(p, f.id, vehicles, &bus.Passage{Direction: rail.Left, Vehicles: 3, Clips: []bus.Clip{clip}})
	return f
}

func TestAWagonsVideoPlaysFromItsMoment(t *testing.T) {
	for _, encoder := range []string{"libx264", "libx265", "mjpeg"} {
		t.Run(encoder, func(t *testing.T) {
			o := startOffice(t)
			f := o.film(encoder)
			b := o.BrowserAs(access.Operator, "/trains/"+f.id+"#vehicle-2")
			b.Eval(`document.querySelector("video").addEventListener("playing", (e) => window.began ??= e.target.currentTime)`)
			o.press(b, "v")
			b.Wait(`window.began >= 20 && document.querySelector("video").currentTime > window.began + 0.2 && document.querySelector("video").videoWidth === 96`)

			viewer := o.As(access.Viewer)
			viewer.Header.Set("Range", "bytes=4-7")
			viewer.Get(f.video).Want(http.StatusPartialContent, "ftyp")
			if fetches := f.fetches.Load(); fetches != 1 {
				t.Errorf("the post was asked %d times", fetches)
			}
			viewer.Header.Del("Range")
			if !bytes.Equal(viewer.Get(f.video+"&original=true").Want(http.StatusOK).Body, f.mp4) {
				t.Error("the download is not the camera's own file")
			}
			viewer.Get("/api/v1/trains/"+f.id+"/video?camera=2&position=2").Want(http.StatusNotFound, "no video")
			viewer.Get("/api/v1/trains/"+f.id+"/video?camera=a").Want(http.StatusUnprocessableEntity, "whole numbers")
		})
	}
}

func TestVideoThatCannotBeConvertedIsOfferedAsADownload(t *testing.T) {
	o := startOffice(t)
	f := o.film("mjpeg")
	b := o.BrowserAs(access.Viewer, "/trains/"+f.id+"#vehicle-2")
	t.Setenv("PATH", t.TempDir())
	o.press(b, "v")
	b.WaitText("#player-state", "MJPEG")
	b.WaitText("#player-state", "ffmpeg")
	b.Wait(`document.querySelector("#save-video").href.endsWith("position=2&original=true")`)
}
