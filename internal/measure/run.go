package main

import (
	"bytes"
	"context"
	"encoding/json"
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
	// wagongate exits with 1 when it has worked and found fault.
	if err := command.Run(); err != nil && (name != program || command.ProcessState.ExitCode() != 1) {
		return outcome{}, fmt.Errorf("%s: %w: %s", name, err, bytes.TrimSpace(stderr.Bytes()))
	}
	state := command.ProcessState
	return outcome{stdout.Bytes(), state.UserTime() + state.SystemTime(), time.Since(start), peakMB(state)}, nil
}

// runForJSON runs wagongate and decodes what it prints.
func runForJSON(ctx context.Context, result any, args ...string) error {
	done, err := run(ctx, program, append(args, "--json")...)
	if err != nil {
		return err
	}
	return json.Unmarshal(done.stdout, result)
}
