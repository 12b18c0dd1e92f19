package sim

import (
	"bytes"
	"testing"

	"github.com/wagongate/wagongate/rail"
)

// smallest is the width that keeps rendering tests quick.
const smallest = 320

func rawFrames(t *testing.T, scene *Scene, side Side) []byte {
	t.Helper()
	var frames bytes.Buffer
	if err := scene.render(&frames, side); err != nil {
		t.Fatal(err)
	}
	return frames.Bytes()
}

func TestFramesRepeat(t *testing.T) {
	options := Options{Seed: 5, Wagons: 2, Width: smallest, FPS: 5, Weather: Snow}
	if !bytes.Equal(rawFrames(t, newScene(t, options), B), rawFrames(t, newScene(t, options), B)) {
		t.Error("one seed gave two videos")
	}
}

// In the frames that the truth names, the centre column looks between two
// covered wagons at the background; halfway between those frames it sees a wall.
func TestPicturesAgreeWithTheTruth(t *testing.T) {
	for i, motion := range []Motion{Steady, Varying, Stop, Rollback} {
		direction := []rail.Direction{rail.Left, rail.Right}[i%2]
		scene := newScene(t, Options{Seed: uint64(i), Wagons: 3, Kinds: []Kind{Covered}, Width: smallest, Speed: 50, Motion: motion, Direction: direction})
		for _, side := range []Side{A, B} {
			frames := rawFrames(t, scene, side)
			for _, v := range firstTrain(scene, side)[1:] {
				if change := centreChange(scene, frames, v.LastFrame); change > 4 {
					t.Errorf("%s, side %d: the rear coupling of %d differs from the background by %d", motion, side, v.Position, change)
				}
				if change := centreChange(scene, frames, v.LastFrame-10); change < 15 {
					t.Errorf("%s, side %d: the wall of %d differs from the background by %d", motion, side, v.Position, change)
				}
			}
		}
	}
}

// centreChange is the mean difference from frame 0 down the centre column, at the height of a wagon's wall.
func centreChange(scene *Scene, frames []byte, frame int) int {
	height, sum := scene.height(), 0
	for y := height / 4; y < height/2; y++ {
		pixel := y*smallest + smallest/2
		change := int(frames[frame*smallest*height*3/2+pixel]) - int(frames[pixel])
		sum += max(change, -change)
	}
	return sum / (height / 4)
}
