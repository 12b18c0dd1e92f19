//go:build cgo

package trackside

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// fixtures is a folder with the real program and the footage, which are made once.
var fixtures string

func TestMain(m *testing.M) {
	var err error
	if fixtures, err = os.MkdirTemp("", "trackside"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(fixtures) }()
	m.Run()
}

// makeFixtures returns the vehicles in each footage with a train.
var makeFixtures = sync.OnceValues(func() (map[string][]sim.Vehicle, error) {
	build := exec.Command("go", "build", "-ldflags=-s -w", "-o", fixtures, "github.com/wagongate/wagongate/cmd/wagongate")
	if said, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w: %s", err, said)
	}
	truth := map[string][]sim.Vehicle{}
	for name, options := range map[string]sim.Options{"fast": {Wagons: 12}, "slow": {Wagons: 12, Speed: 30}, "idle": {Empty: true}} {
		options.Seed, options.Width, options.Clean = 3, 640, true
		scene, err := sim.New(options)
		if err == nil {
			err = scene.Write(context.Background(), filepath.Join(fixtures, name))
		}
		if err != nil {
			return nil, err
		}
		for _, passage := range scene.Truth.Videos[sim.A].Passages {
			truth[name] = passage.Vehicles
		}
	}
	return truth, nil
})

// recodings are ffmpeg's flags for the mounts that show side A otherwise than as it was rendered.
var recodings = map[string]string{
	"mjpeg": "-c:v mjpeg -q:v 4",
	"h265":  "-c:v libx265 -preset ultrafast -crf 20 -g 25 -x265-params log-level=none:bframes=0:open-gop=0:pools=none",
	"under": "-vf crop=iw:ih/4:0:ih*5/8 -c:v libx264 -preset ultrafast -g 25",
}

var placings = map[string]string{"b": ", side: b", "under": ", view: underframe"}

// video returns the file that a mount shows of some footage.
func (c *cabinet) video(footage, mount string) string {
	if recodings[mount] == "" {
		return filepath.Join(fixtures, footage, mount+".mp4")
	}
	path := c.path(footage + "-" + mount + ".mkv")
	args := slices.Concat([]string{"-v", "error", "-i", c.video(footage, "a")}, strings.Fields(recodings[mount]), []string{path})
	must(exec.Command("ffmpeg", args...).Output())(c.t)
	return path
}

// cabinet is the real program twice, as post and station, with RTSP cameras and a link that can be cut.
type cabinet struct {
	t             *testing.T
	folder        string
	truth         []sim.Vehicle
	mounts        []string
	cameras       *cameratest.Server
	link          *cameratest.Relay
	listen        string
	post, station *process
	db            *record.DB
}

// newCabinet returns once a camera on each of the given mounts is being recorded.
func newCabinet(t *testing.T, footage string, mounts ...string) *cabinet {
	t.Parallel()
	return newCabinetWith(t, "", footage, mounts...)
}

// newCabinetWith adds lines to the track's settings.
func newCabinetWith(t *testing.T, more, footage string, mounts ...string) *cabinet {
	c := &cabinet{t: t, folder: t.TempDir(), mounts: mounts, listen: "127.0.0.1:0", truth: must(makeFixtures())(t)[footage]}
	t.Cleanup(c.cutPower) // of what a killed post leaves; it runs after the post's own end
	c.startStation()
	c.db, c.link = must(record.OpenReadOnly(t.Context(), c.path("station")))(t), must(cameratest.StartRelay(c.listen))(t)
	t.Cleanup(func() { c.link.Close(); _ = c.db.Close() })

	var cameras []cameratest.Camera
	for _, mount := range mounts {
		cameras = append(cameras, cameratest.Camera{Mount: mount, Video: c.video(footage, mount), Idle: c.video("idle", mount)})
	}
	c.cameras = must(cameratest.Start(cameras...))(t)
	t.Cleanup(c.cameras.Close)
	settings := fmt.Sprintf("data: post\nstation: {url: \"nats://%s\"}\ntracks:\n- name: north\n  arrival: left\n  cameras:\n", c.link.Address())
	for _, mount := range mounts {
		settings += fmt.Sprintf("  - {name: %s, source: %q%s}\n", mount, c.cameras.URL(mount), placings[mount])
	}
	check(t, os.WriteFile(c.path("post.yaml"), []byte(settings+more), 0o600))
	c.startPost()
	c.waitRecorded(time.Now())
	c.waitRecorded(time.Now().Add(margin))
	return c
}

func (c *cabinet) path(name string) string { return filepath.Join(c.folder, name) }

func (c *cabinet) startStation() {
	c.station = c.start("serve", "--data", c.path("station"), "--listen", c.listen, "--web", "127.0.0.1:0")
	c.station.waitForLog("station ready")
	c.listen = regexp.MustCompile(`nats://(\S+)`).FindStringSubmatch(c.station.log())[1]
}

func (c *cabinet) startPost() {
	c.post = c.start("capture", "--config", c.path("post.yaml"))
	c.post.waitForLog("post ready")
}

// cutPower kills the post's recording processes, and waits for their ffmpeg to go with them.
func (c *cabinet) cutPower() {
	eventually(c.t, "the end of recording", func() bool {
		left := cameratest.Processes(c.path("post/video"))
		for pid, line := range left {
			if !strings.HasPrefix(line, "ffmpeg") {
				_ = syscall.Kill(pid, syscall.SIGKILL)
			}
		}
		return len(left) == 0
	})
}

// play sends the train past, and returns the function that waits for its end.
func (c *cabinet) play() (wait func()) {
	var playing sync.WaitGroup
	playing.Go(func() { _ = c.cameras.Play(c.t.Context()) })
	return playing.Wait
}

// waitRecorded waits until every camera has a segment that ends after a time.
func (c *cabinet) waitRecorded(until time.Time) {
	c.t.Helper()
	for _, mount := range c.mounts {
		eventually(c.t, "a recording from camera "+mount, func() bool {
			files, _ := filepath.Glob(c.path("post/video/north/" + mount + "/*.mkv"))
			var start, end int64
			if len(files) > 0 {
				_, _ = fmt.Sscanf(filepath.Base(files[len(files)-1]), "%d-%d", &start, &end)
			}
			return end > until.UnixMicro()
		})
	}
}

// run runs a command on the station's folder and returns what it printed.
func (c *cabinet) run(args ...string) (string, error) {
	said, err := exec.Command(filepath.Join(fixtures, "wagongate"), append(args, "--data", c.path("station"))...).CombinedOutput()
	return string(said), err
}

// process is the program, running, with its log in a file.
type process struct {
	*exec.Cmd
	t       *testing.T
	logPath string
}

func (c *cabinet) start(args ...string) *process {
	log := must(os.CreateTemp(c.folder, "log"))(c.t)
	p := &process{Cmd: exec.Command(filepath.Join(fixtures, "wagongate"), args...), t: c.t, logPath: log.Name()}
	p.Stdout, p.Stderr = log, log
	check(c.t, errors.Join(p.Start(), log.Close()))
	c.t.Cleanup(func() {
		_ = p.end(syscall.SIGKILL)
		if strings.Contains(p.log(), cameratest.Password) {
			c.t.Errorf("%s logged a password", args[0])
		}
		if c.t.Failed() {
			c.t.Logf("%s:\n%s", args[0], p.log())
		}
	})
	return p
}

func (p *process) end(signal syscall.Signal) error {
	return errors.Join(p.Process.Signal(signal), p.Wait())
}

func (p *process) log() string { return string(must(os.ReadFile(p.logPath))(p.t)) }

func (p *process) waitForLog(text string) {
	p.t.Helper()
	eventually(p.t, "a log line with "+text, func() bool { return strings.Contains(p.log(), text) })
}
