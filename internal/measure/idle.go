package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// reportIdle compares what a running post spends on empty track with decoding the same video.
func reportIdle(ctx context.Context, post int, loops ...string) error {
	const watched = 30 * time.Second
	readingBefore, recordingBefore := cpuOf(post)
	time.Sleep(watched)
	reading, recording := cpuOf(post)
	reading, recording = reading-readingBefore, recording-recordingBefore

	var decoding time.Duration
	for _, loop := range loops {
		// The difference of two runs leaves out ffmpeg's start.
		for length, sign := range map[time.Duration]time.Duration{watched + time.Second: 1, time.Second: -1} {
			done, err := medianOfThree(ctx, "ffmpeg", "-threads", "1", "-stream_loop", "-1", "-i", loop, "-t", fmt.Sprint(length.Seconds()), "-f", "null", "-")
			if err != nil {
				return err
			}
			decoding += sign * done.cpu
		}
	}
	fmt.Printf("\nTwo idle 1080p RTSP cameras, CPU in %v\n  ffmpeg decoding:   %.2f s\n  the post:          %.2f s, ratio %.2f\n  with its recorders: %.2f s, ratio %.2f\n",
		watched, decoding.Seconds(), reading.Seconds(), reading.Seconds()/decoding.Seconds(),
		(reading + recording).Seconds(), (reading+recording).Seconds()/decoding.Seconds())
	return nil
}

// cpuOf returns the CPU time so far of a process, and of its running children and theirs.
func cpuOf(pid int) (own, children time.Duration) {
	const parent, user, system, tick = 1, 11, 12, 10 * time.Millisecond
	paths, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, path := range paths {
		stat, err := os.ReadFile(path)
		if err != nil {
			continue // the process has ended
		}
		fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
		number := func(i int) int {
			value, _ := strconv.Atoi(fields[i])
			return value
		}
		if spent := time.Duration(number(user)+number(system)) * tick; number(parent) == pid {
			child, _ := strconv.Atoi(filepath.Base(filepath.Dir(path)))
			_, grandchildren := cpuOf(child)
			children += spent + grandchildren
		} else if path == fmt.Sprintf("/proc/%d/stat", pid) {
			own = spent
		}
	}
	return own, children
}
