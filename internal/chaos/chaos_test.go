//go:build linux

package chaos

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestRuns(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "wagongate")
	build := exec.CommandContext(t.Context(), "go", "build", "-tags", "chaos", "-o", binary, "../../cmd/wagongate")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, setup := range []Setup{Cluster, SQLite} {
		t.Run("every fault loses nothing on "+string(setup), func(t *testing.T) {
			const wagons = 500
			kinds := len(setup.choices())
			report := runWith(t, Options{Binary: binary, Setup: setup, Wagons: wagons, Schedule: NewSchedule(1, setup, wagons, kinds)})
			wantPassed(t, report, wagons)
			if len(report.Faults) != kinds {
				t.Errorf("%d kinds of fault struck, want %d", len(report.Faults), kinds)
			}
			for sort := range strings.FieldsSeq("picture list comparison edit waybill correction decision refusal event") {
				if report.Facts[sort].Stored == 0 {
					t.Errorf("no %s was checked", sort)
				}
			}
		})
	}

	t.Run("a station works again once its full disk is freed", func(t *testing.T) {
		wantPassed(t, runWith(t, Options{Binary: binary, Setup: SQLite, Wagons: 60, Schedule: []Fault{
			{At: 5, Kind: FillStationDisk, Target: folderTarget},
		}}), 60)
	})

	// The one train's post is cut off, and killed with vehicles that only it knows of.
	killedOffline := Options{Binary: binary, Setup: SQLite, Wagons: 60, Schedule: []Fault{
		{At: 1, Kind: CutLink, Target: "post-1"}, {At: 20, Kind: KillPost, Target: "post-1", For: time.Millisecond},
	}}
	t.Run("a post killed offline loses nothing", func(t *testing.T) {
		wantPassed(t, runWith(t, killedOffline), killedOffline.Wagons)
	})
	t.Run("the checker fails without the outbox", func(t *testing.T) {
		options := killedOffline
		options.NoOutbox = true
		report := runWith(t, options)
		lost := func(problem string) bool { return strings.HasPrefix(problem, "lost: vehicle ") }
		if vehicles := report.Facts["vehicle"]; !slices.ContainsFunc(report.Problems, lost) || vehicles.Stored >= vehicles.Acknowledged {
			t.Errorf("no loss was found: %+v", vehicles)
		}
	})
}

// runWith runs beside the others. It logs the report and, if the test fails, the end of each process's log.
func runWith(t *testing.T, options Options) Report {
	t.Helper()
	t.Parallel()
	options.Seed, options.Folder, options.Log = 1, t.TempDir(), t.Output()
	t.Cleanup(func() {
		logs, _ := filepath.Glob(filepath.Join(options.Folder, "*.log"))
		for i := 0; t.Failed() && i < len(logs); i++ {
			text := contents(logs[i])
			t.Logf("%s:\n%s", filepath.Base(logs[i]), text[max(0, len(text)-8000):])
		}
	})
	report, err := Run(t.Context(), options)
	if err == nil {
		err = report.Print(t.Output())
	}
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func wantPassed(t *testing.T, report Report, wagons int) {
	t.Helper()
	if vehicles := report.Facts["vehicle"]; len(report.Problems) > 0 || vehicles.Stored < wagons || vehicles.Stored != vehicles.Acknowledged {
		t.Errorf("%d problems, and vehicles %+v", len(report.Problems), vehicles)
	}
}

func TestAFullDiskRefusesWritesUntilItIsFreed(t *testing.T) {
	for name, mount := range map[string]bool{"mounted if allowed": true, "by a limit": false} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			full, err := newDisk(filepath.Join(folder, "disk"), mount)
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = full.close(false) }()
			logged := func(word string) func() bool {
				return func() bool {
					return strings.HasSuffix(string(contents(filepath.Join(folder, "writer.log"))), word+"\n")
				}
			}
			writer := &process{name: "writer", binary: "/bin/sh", folder: folder, ready: logged("written"), crashed: func(err error) { t.Error(err) }, args: []string{
				"-c", `trap "" XFSZ; while /bin/sleep 0.02; do if printf %5000s >>"$0"; then echo written; else echo refused; fi >&2; done`, filepath.Join(full.path, "file"),
			}}
			full.users = []*process{writer}
			writer.start()
			defer writer.kill()
			for _, word := range []string{"written", "refused", "written"} {
				if err := full.setFull(word == "refused"); err != nil {
					t.Fatal(err)
				}
				for began := time.Now(); !logged(word)(); time.Sleep(10 * time.Millisecond) {
					if time.Since(began) > time.Minute {
						t.Fatalf("with %s, nothing was %s", full.method(), word)
					}
				}
			}
		})
	}
}
