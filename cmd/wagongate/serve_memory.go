package main

import (
	"context"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/wagongate/wagongate/internal/wake"
)

const memoryAim = 128 << 20

// keepMemoryLow has garbage collected sooner once the process nears memoryAim. Most of it is pictures in
// transit, which cost little to collect. The limit gives way to what is really in use, so it cannot choke the station.
func keepMemoryLow(ctx context.Context) {
	if os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for ; ctx.Err() == nil; wake.Sleep(ctx, time.Second, nil) {
		metrics.Read(live)
		debug.SetMemoryLimit(max(memoryAim, int64(live[0].Value.Uint64())*3/2))
	}
}
