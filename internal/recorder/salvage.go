package recorder

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// salvage shelves what ffmpeg had written, but not handed over, when the post was killed.
// Each such file follows on from the last segment, unless it was the first of its run.
func (r *Recorder) salvage(ctx context.Context) {
	entries, _ := os.ReadDir(r.incoming()) // there is none before the first run
	var numbers []int
	for _, entry := range entries {
		var number int
		if _, err := fmt.Sscanf(entry.Name(), incomingName, &number); err == nil {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	for _, number := range numbers {
		start := r.shelf.Known()
		if number == 0 || start.IsZero() {
			return
		}
		name, mended := fmt.Sprintf(incomingName, number), "mended.mkv"
		length, err := mend(ctx, r.incoming(), name, mended)
		// Removed first, so that another kill cannot have it shelved twice.
		if err != nil || length == 0 || os.Remove(filepath.Join(r.incoming(), name)) != nil {
			return
		}
		if r.shelf.Add(filepath.Join(r.incoming(), mended), Span{start, start.Add(length)}) != nil {
			return
		}
	}
}

// mend copies the whole frames of a file that was cut short, and returns how long they last.
func mend(ctx context.Context, folder, from, to string) (length time.Duration, err error) {
	args := strings.Fields("-nostdin -v error -y -i " + from + " -c copy " + to + " -c copy -f framecrc pipe:1")
	err = runFFmpeg(ctx, folder, args, "", strings.TrimSpace, func(output io.Reader) {
		for lines := bufio.NewScanner(output); lines.Scan(); {
			// Matroska counts in milliseconds.
			if fields := strings.Split(lines.Text(), ","); len(fields) >= 6 {
				length = max(length, time.Duration(number(fields[2])+number(fields[3]))*time.Millisecond)
			}
		}
	})
	return length, err
}
