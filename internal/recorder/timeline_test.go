package recorder

import (
	"math/rand/v2"
	"testing"
	"time"
)

func TestSegmentsKeepTrueTimeThroughDelaysAndDrift(t *testing.T) {
	began, random := time.Now(), rand.New(rand.NewPCG(1, 2))
	// The camera's clock loses a second in two hours.
	truth := func(stamp time.Duration) time.Time { return began.Add(stamp + stamp/7200) }
	var line timeline
	for start := time.Duration(0); start < 2*time.Hour; start += time.Second {
		var stall time.Duration
		if start%time.Minute == 30*time.Second {
			stall = 3 * time.Second
		}
		for stamp := start; stamp < start+time.Second; stamp += frameTime {
			line.frame(stamp, truth(stamp).Add(stall+time.Duration(random.Int64N(int64(200*time.Millisecond)))))
		}
		if off := line.segment(start, start+time.Second).Start.Sub(truth(start)); off.Abs() > frameTime {
			t.Fatalf("the segment at %v is %v off", start, off)
		}
	}
}

func TestOnlyAJumpInTheTimestampsIsALeap(t *testing.T) {
	var line timeline
	began := time.Now()
	line.frame(time.Second, began)
	if line.leaps(6*time.Second, began.Add(5*time.Second)) || !line.leaps(time.Hour, began.Add(frameTime)) {
		t.Error("a pause was taken for a leap, or a leap for a pause")
	}
	if line.frame(0, began.Add(frameTime)) {
		t.Error("a timestamp that went back counted as progress")
	}
}
