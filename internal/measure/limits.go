package main

import (
	"context"
	"fmt"
	"math"
	"path/filepath"

	"github.com/wagongate/wagongate/internal/doctor"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/rail"
)

// trial is one way to film the same train badly.
type trial struct {
	name   string
	speed  float64
	fps    int
	filter string
}

var trials = []trial{
	{"As rendered", 60, 25, "null"},
	{"640 pixels wide", 60, 25, "scale=640:-2"},
	{"480 pixels wide", 60, 25, "scale=480:-2"},
	{"352 pixels wide", 60, 25, "scale=352:-2"},
	{"Smeared over 7 pixels", 60, 25, "avgblur=3:sizeY=1"},
	{"Smeared over 11 pixels", 60, 25, "avgblur=5:sizeY=1"},
	{"A quarter of the contrast", 60, 25, "lutyuv=y=16+val/4"},
	{"A tenth of the contrast", 60, 25, "lutyuv=y=24+val/10"},
	{"Turned by 30 degrees", 60, 25, turned(30)},
	{"Turned by 45 degrees", 60, 25, turned(45)},
	{"Turned by 55 degrees", 60, 25, turned(55)},
	{"Tilted by 8 degrees", 60, 25, "rotate=8*PI/180"},
	{"Tilted by 16 degrees", 60, 25, "rotate=16*PI/180"},
	{"120 km/h", 120, 25, "null"},
	{"120 km/h at 15 frames a second", 120, 15, "null"},
	{"120 km/h at 10 frames a second", 120, 10, "null"},
}

// turned shows the flat picture as a lens that covers 60 degrees would see it from an angle, at the same distance.
func turned(degrees float64) string {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	corner := func(x, y float64) string {
		size := 1 / (1 + x*sin*2*math.Tan(math.Pi/6))
		return fmt.Sprintf("W*%f:H*%f", 0.5+x*cos*size, 0.5+y*size)
	}
	return fmt.Sprintf("pad=iw+4:ih+4:2:2:gray,perspective=%s:%s:%s:%s:sense=destination",
		corner(-0.5, -0.5), corner(0.5, -0.5), corner(-0.5, 0.5), corner(0.5, 0.5))
}

func measureLimits(ctx context.Context, dir string) error {
	fmt.Println("| Picture | Digits, px | Blur, % | Contrast | Angle | Tilt | Step, % | Counted | Right | Wrong |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
	var scene *sim.Scene
	rendered, filmed := filepath.Join(dir, "rendered.mp4"), filepath.Join(dir, "filmed.mp4")
	for i, t := range trials {
		var err error
		if i == 0 || t.speed != trials[i-1].speed || t.fps != trials[i-1].fps {
			options := sim.Options{Seed: heldOutSeed + 1000, Wagons: 20, Clean: true, Speed: t.speed, FPS: t.fps, Kinds: []sim.Kind{sim.Covered, sim.Gondola, sim.Tank, sim.Hopper}}
			if scene, err = sim.New(options); err != nil {
				return err
			}
			err = scene.WriteVideo(ctx, sim.A, rendered)
		}
		if err == nil {
			_, err = run(ctx, "ffmpeg", "-v", "error", "-y", "-i", rendered, "-vf", t.filter, "-preset", "ultrafast", "-crf", "20", filmed)
		}
		if err == nil {
			err = reportTrial(ctx, t.name, filmed, scene.Truth.Videos[sim.A].Passages[0].Vehicles)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func reportTrial(ctx context.Context, name, video string, truth []sim.Vehicle) error {
	var result struct {
		Findings []doctor.Finding
		Views    []struct{ Passages []rail.Passage }
	}
	if err := runForJSON(ctx, &result, "doctor", "--out", filepath.Dir(video), video); err != nil {
		return err
	}
	var seen []rail.Sighting
	for _, passage := range result.Views[0].Passages {
		seen = append(seen, passage.Vehicles...)
	}
	r, row := report{rows: map[condition]*tally{}}, condition{light: name}
	r.judge(row, truth, seen, func(i int) (rail.Number, bool) { return seen[i].Number, seen[i].Status == rail.Read })
	line := "| " + name
	for _, check := range []string{"digit size", "blur", "exposure", "angle", "tilt", "frame rate"} {
		cell := "-"
		for _, finding := range result.Findings {
			if finding.Check == check && finding.Value != nil {
				cell = fmt.Sprintf("%.0f", *finding.Value)
			}
		}
		line += " | " + cell
	}
	fmt.Printf("%s | %d | %d | %d |\n", line, len(seen), r.rows[row].right, r.rows[row].wrong)
	return nil
}
