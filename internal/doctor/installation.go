package doctor

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices"
	"github.com/wagongate/wagongate/internal/models"
	"github.com/wagongate/wagongate/internal/storage/folder"
)

// Installation checks all but the pictures. loading is what came of loading the reader.
func Installation(ctx context.Context, settings config.Post, loading error) []Finding {
	findings := []Finding{checkFFmpeg(ctx), checkModels(loading), checkDisk(settings), checkClock(), checkLink(settings.Station)}
	for _, track := range settings.Tracks {
		for _, health := range devices.Probe(ctx, track.Devices) {
			finding := found("device", Good, "it answers")
			if !health.Connected {
				finding = found("device", Bad, "%s", health.Problem)
			} else if health.Garbage > 0 {
				finding = found("device", Marginal, "it answers, but %d of its messages made no sense: check the protocol and the line", health.Garbage)
			}
			findings = append(findings, about(track.Name+"/"+health.Name, finding)...)
		}
	}
	return findings
}

// checkFFmpeg covers the one library that is a program; without the others this one would not have started.
func checkFFmpeg(ctx context.Context) Finding {
	output, err := exec.CommandContext(ctx, "ffmpeg", "-version").Output()
	if err != nil {
		return found("libraries", Bad, "ffmpeg does not run (%v): install the ffmpeg package", err)
	}
	version, _, _ := strings.Cut(string(output), " Copyright")
	return found("libraries", Good, "OpenCV, Tesseract and the video decoders load; %s runs", version)
}

func checkModels(loading error) Finding {
	if loading != nil {
		return found("models", Bad, "%v", loading)
	}
	damaged, err := models.Damaged()
	switch {
	case err != nil:
		return found("models", Bad, "%v", err)
	case damaged != "":
		return found("models", Bad, "%s is not the pinned file: run `wagongate setup`", damaged)
	}
	return found("models", Good, "the runtime and models are intact and load")
}

// checkDisk creates nothing: it tries the nearest folder that exists.
func checkDisk(settings config.Post) Finding {
	dir, err := settings.Folder()
	if err != nil {
		return found("disk", Bad, "%v", err)
	}
	for _, err := os.Stat(dir); os.IsNotExist(err) && dir != filepath.Dir(dir); _, err = os.Stat(dir) {
		dir = filepath.Dir(dir)
	}
	trial, err := os.CreateTemp(dir, ".doctor-")
	if err != nil {
		return found("disk", Bad, "cannot write in %s: %v", dir, err)
	}
	_, _ = trial.Close(), os.Remove(trial.Name())
	free, err := folder.FreeBytes(dir)
	freeMB, least := int(free/1e6), settings.Retention.MinFreeMB
	switch {
	case err != nil:
		return found("disk", Unknown, "%v", err)
	case freeMB < least:
		return found("disk", Bad, "%d MB free in %s, under the %d MB to be kept free: no video can be kept", freeMB, dir, least)
	case freeMB < 3*least:
		return found("disk", Marginal, "%d MB free in %s: video will be dropped early", freeMB, dir)
	}
	return found("disk", Good, "%d GB free in %s", freeMB/1000, dir)
}

func checkLink(link config.Link) Finding {
	connection, err := link.Connect()
	if err != nil {
		return found("link", Bad, "%v; trains will wait in the outbox", err)
	}
	defer connection.Close()
	delay, err := connection.RTT()
	if err != nil {
		return found("link", Bad, "%s does not answer: %v", link.URL, err)
	}
	return found("link", Good, "%s answers in %d ms", link.URL, delay.Milliseconds())
}
