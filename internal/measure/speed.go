package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/rail"
)

func measureSpeed(ctx context.Context, samples, scratch string) error {
	video := filepath.Join(samples, "video", "composed-a.mp4")
	if _, err := os.Stat(video); err != nil {
		fmt.Printf("There are no samples in %s, so a simulated clip is timed and the engines are not compared.\n", samples)
		if video, err = simulate(ctx, scratch, 24, 1920); err != nil {
			return err
		}
	} else if err := compareEngines(ctx, filepath.Join(samples, "photos")); err != nil {
		return err
	}
	if err := compareWithDecoding(ctx, video); err != nil {
		return err
	}
	fmt.Println("\nMemory, on simulated 720p trains")
	for _, wagons := range []int{24, 240} {
		video, err := simulate(ctx, scratch, wagons, 1280)
		if err != nil {
			return err
		}
		scan, err := run(ctx, program, "scan", video)
		if err != nil {
			return err
		}
		fmt.Printf("  %3d wagons: %d MB\n", wagons, scan.peakMB)
	}
	return nil
}

func simulate(ctx context.Context, dir string, wagons, width int) (string, error) {
	_, err := run(ctx, program, "simulate", "--out", dir, "--wagons", strconv.Itoa(wagons), "--width", strconv.Itoa(width))
	return filepath.Join(dir, "a.mp4"), err
}

func compareWithDecoding(ctx context.Context, video string) error {
	decoding, err := medianOfThree(ctx, "ffmpeg", "-threads", "1", "-i", video, "-f", "null", "-")
	if err != nil {
		return err
	}
	scan, err := medianOfThree(ctx, program, "scan", video)
	if err != nil {
		return err
	}
	fmt.Printf("\nScanning %s, median of three\n  ffmpeg alone: %.2f s of CPU\n  scan:         %.2f s of CPU, %.2f s in all, %d MB\n  ratio:        %.2f\n",
		filepath.Base(video), decoding.cpu.Seconds(), scan.cpu.Seconds(), scan.wall.Seconds(), scan.peakMB, scan.cpu.Seconds()/decoding.cpu.Seconds())
	return nil
}

func medianOfThree(ctx context.Context, name string, args ...string) (_ outcome, err error) {
	var runs [3]outcome
	for i := range runs {
		if runs[i], err = run(ctx, name, args...); err != nil {
			return outcome{}, err
		}
	}
	slices.SortFunc(runs[:], func(a, b outcome) int { return cmp.Compare(a.cpu, b.cpu) })
	return runs[1], nil
}

func compareEngines(ctx context.Context, folder string) error {
	labels, err := os.ReadFile(filepath.Join(folder, "labels.csv"))
	if err != nil {
		return err
	}
	rows, err := csv.NewReader(bytes.NewReader(labels)).ReadAll()
	if err != nil {
		return err
	}
	var files []string
	for _, row := range rows[1:] {
		files = append(files, filepath.Join(folder, row[0]))
	}
	fmt.Printf("Reading %d real photos\n  ENGINE     RIGHT  WRONG  TO A PERSON  MS EACH\n", len(files))
	for _, engine := range []string{"neural", "both", "tesseract"} {
		read, err := run(ctx, program, append([]string{"read", "--json", "--engine", engine}, files...)...)
		if err != nil {
			return err
		}
		var total tally
		results := json.NewDecoder(bytes.NewReader(read.stdout))
		for _, row := range rows[1:] {
			var reading rail.Reading
			if err := results.Decode(&reading); err != nil {
				return err
			}
			total.count(reading.Status == rail.Read, slices.Contains(strings.Fields(row[1]), string(reading.Number)))
		}
		fmt.Printf("  %-9s  %5d  %5d  %11d  %7d\n", engine, total.right, total.wrong, total.toPerson, read.wall.Milliseconds()/int64(len(files)))
	}
	return nil
}
