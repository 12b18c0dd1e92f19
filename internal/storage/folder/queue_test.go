package folder

import (
	"fmt"
	"os"
	"testing"
)

func TestAQueueWritesEveryFileOrReportsAnEarlyFailure(t *testing.T) {
	for first, fails := range map[string]bool{"inside": false, "../outside": true} {
		f, err := Share(t.TempDir())
		if err != nil {
			t.Fatal(err)
		}
		const count = 2*manyFiles + 1
		queue := f.NewQueue()
		queue.Add(first, nil)
		for i := range count {
			queue.Add(fmt.Sprint(i), fmt.Append(nil, i))
		}
		if err := queue.Sync(); (err != nil) != fails {
			t.Errorf("after %s: %v", first, err)
		}
		for i := 0; !fails && i < count; i++ {
			if found, err := os.ReadFile(f.Path(fmt.Sprint(i))); string(found) != fmt.Sprint(i) {
				t.Errorf("%d holds %q: %v", i, found, err)
			}
		}
	}
}
