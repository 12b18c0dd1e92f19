package demo

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/jpeg"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/storage/record"
)

var silence = slog.New(slog.DiscardHandler)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, path string) *Demo {
	t.Helper()
	d, err := Open(t.Context(), path, silence)
	must(t, err)
	return d
}

func TestTheHistory(t *testing.T) {
	path, started := t.TempDir(), time.Now()
	d := open(t, path)
	// Simulated staff must leave the work of the start to the user.
	must(t, d.keepYardClear(t.Context(), time.Now(), time.Now()))
	t.Run("has border trains at every stage, one of them late", func(t *testing.T) { checkStages(t, d, started) })
	t.Run("has closed cases, some late for different causes", func(t *testing.T) { checkClosed(t, d, started) })
	t.Run("fills the board", func(t *testing.T) { checkBoard(t, d) })
	t.Run("leaves work of every kind in the yard", func(t *testing.T) { checkYard(t, d) })
	t.Run("has seen off trains of every kind", func(t *testing.T) { checkDepartures(t, d) })
	t.Run("has books that balance", func(t *testing.T) { checkBooks(t, d, started) })
	t.Run("has video", func(t *testing.T) {
		background(t, func(ctx context.Context) { _ = d.post.ServeClips(ctx, d.films.answer) })
		eventually(t, "the video", func() bool {
			video, err := d.Station.Video(t.Context(), d.films.unfilmed[0].id, 2, 5)
			return err == nil && video.Offset >= time.Second && bytes.Contains(video.MP4, []byte("avc1"))
		})
	})
	t.Run("passes the audit", func(t *testing.T) {
		report, err := record.Read(t.Context(), d.Station.Record(), func(tx *record.Tx) (audit.Report, error) {
			return audit.Run(tx, d.Settings.Name, d.Station.PublicKey(), "")
		})
		if must(t, err); len(report.Breaks) > 0 || report.Documents < 50 {
			t.Errorf("%+v", report)
		}
	})
	must(t, d.Close())
	t.Run("is kept, with a new password", func(t *testing.T) {
		again := open(t, path)
		defer func() { must(t, again.Close()) }()
		checkBoard(t, again)
		users, err := access.New(again.Station.Record(), again.Station.Name(), time.Now).Users(t.Context())
		if must(t, err); again.Password == d.Password || len(users) != len(access.Roles()) || again.serial != d.serial {
			t.Errorf("password %s, %d users, serial %d", again.Password, len(users), again.serial)
		}
	})
	t.Run("leaves none of the yard's pages empty", func(t *testing.T) { checkPages(t, serve(t, path)) })
}

func checkStages(t *testing.T, d *Demo, now time.Time) {
	clearance, err := d.Station.Clearance(t.Context())
	must(t, err)
	var got []string
	for _, s := range clearance.Active {
		var cause border.Cause
		if s.Waiting != nil {
			cause = s.Waiting.Cause
		}
		got = append(got, fmt.Sprintf("%s %s %s waits=%s holds=%d", s.Regime, s.State, s.Timing(now), cause, s.Holds))
	}
	want := []string{
		"import inspected late waits=hold holds=1",
		"import handed_over at_risk waits=inspection holds=0",
		"transit inspected on_time waits=customs_answer holds=0",
		"import inspected on_time waits=check holds=0",
		"import handed_over on_time waits=inspection holds=1",
		"import arrived on_time waits=consist holds=0",
		"import expected on_time waits= holds=0",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func checkClosed(t *testing.T, d *Demo, now time.Time) {
	cases, err := record.Read(t.Context(), d.Station.Record(), func(tx *record.Tx) ([]border.Summary, error) {
		return tx.CasesArrived(d.Settings.Name, now.Add(-72*hour), now.Add(-4*hour), 100)
	})
	must(t, err)
	regimes, causes := map[border.Regime]bool{}, map[border.Cause]bool{}
	for _, s := range cases {
		if regimes[s.Regime] = true; s.Timing(now) == border.Late {
			causes[s.Waits[slices.IndexFunc(s.Waits, func(w border.Wait) bool { return w.To.After(s.Due.Add(-10 * minute)) })].Cause] = true
		}
		view, err := d.Station.Case(t.Context(), s.ID)
		must(t, err)
		// Papers, pictures and weights disagree only where that was planted.
		for _, check := range view.Checks {
			if check.Waived == nil && check.Kind != "dangerous" && check.Kind != "not_in_train" {
				t.Errorf("train %s: %+v", s.Train, check)
			}
		}
		if s.State != border.StateClosed {
			t.Errorf("train %s is %s: %+v", s.Train, s.State, s.Steps)
		}
	}
	if len(regimes) != 3 || len(causes) != 4 {
		t.Errorf("regimes %v, causes of delay %v", regimes, causes)
	}
}

func checkBoard(t *testing.T, d *Demo) {
	board, err := d.Station.Board(t.Context())
	must(t, err)
	if len(board.Expected) != 4 || len(board.Passing) != 0 || len(board.Review) != 1 || len(board.Done) < len(history) {
		t.Fatalf("%d expected, %d passing, %d in review, %d done", len(board.Expected), len(board.Passing), len(board.Review), len(board.Done))
	}
	file, err := d.Station.TrainFile(t.Context(), board.Review[0].ID)
	must(t, err)
	var kinds []string
	for _, finding := range file.Review.Findings {
		kinds = append(kinds, string(finding.Kind))
	}
	kinds = slices.DeleteFunc(kinds, func(kind string) bool { return kind == "overload" })
	if slices.Sort(kinds); strings.Join(kinds, " ") != "different misplaced missing unread weight" || len(file.List.Warnings) > 0 {
		t.Errorf("findings %v, warnings %v", kinds, file.List.Warnings)
	}
	// Each side has the panorama and, but for mud, two pictures of each vehicle.
	if len(file.Train.Pictures) < 3*len(file.Train.Vehicles) {
		t.Errorf("%d pictures", len(file.Train.Pictures))
	}
	for _, picture := range file.Train.Pictures {
		data, err := os.ReadFile(picture.Path)
		must(t, err)
		if size, err := jpeg.DecodeConfig(bytes.NewReader(data)); err != nil || size.Width < 2*size.Height || size.Height < 20 {
			t.Errorf("%s of vehicle %d is %dx%d: %v", picture.Shows, picture.Position, size.Width, size.Height, err)
		}
	}
}

func TestAnotherStationsFolderIsRefusedAndLeftAlone(t *testing.T) {
	path := t.TempDir()
	must(t, os.WriteFile(filepath.Join(path, "station.db"), []byte("theirs"), 0o600))
	_, err := Open(t.Context(), path, silence)
	if entries, _ := os.ReadDir(path); err == nil || !strings.Contains(err.Error(), "another station") || len(entries) != 1 {
		t.Errorf("got %v, and the folder holds %v", err, entries)
	}
}

func TestAnInterruptedHistoryLeavesTheFolderEmpty(t *testing.T) {
	path := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	log := slog.New(slog.NewTextHandler(trigger{"list received", cancel}, nil))
	_, err := Open(ctx, path, log)
	if entries, _ := os.ReadDir(path); !errors.Is(err, context.Canceled) || len(entries) > 0 {
		t.Errorf("got %v, and the folder holds %v", err, entries)
	}
}

// trigger is a log that acts on a line.
type trigger struct {
	text string
	act  func()
}

func (g trigger) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte(g.text)) {
		g.act()
	}
	return len(line), nil
}
