package main

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"time"
)

const program = "bin/wagongate"

// outcome is what a command printed and what it cost, with the processes that it started.
type outcome struct {
	stdout    []byte
	cpu, wall time.Duration
	peakMB    int64
}

func run(ctx context.Context, name string, args ...string) (outcome, error) {
	command := exec.CommandContext(ctx, name, args...)
	var stdout, stderr bytes.Buffer
	command.Stdout, command.Stderr = &stdout, &stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return outcome{}, fmt.Errorf("%s: %w: %s", name, err, bytes.TrimSpace(stderr.Bytes()))
	}
	state := command.ProcessState
	return outcome{stdout.Bytes(), state.UserTime() + state.SystemTime(), time.Since(start), peakMB(state)}, nil
}
