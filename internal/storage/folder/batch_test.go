package folder

import (
	"fmt"
	"os"
	"testing"
)

func TestABatchWritesEveryFileAndMendsHalfOfOne(t *testing.T) {
	for _, count := range []int{1, 2 * manyFiles} {
		f, err := Share(t.TempDir())
		if err != nil {
			t.Fatal(err)
		}
		name := func(i int) string { return fmt.Sprintf("pictures/%d/%d.jpg", i%3, i) }
		if err := f.Write(name(0), []byte("pict")); err != nil {
			t.Fatal(err)
		}
		batch := f.NewBatch()
		for i := 0; err == nil && i < count; i++ {
			err = batch.Write(name(i), []byte(name(i)))
		}
		if err != nil || batch.Write("../outside", nil) == nil || batch.Sync() != nil {
			t.Errorf("a batch of %d: %v, or it wrote outside the folder, or did not sync", count, err)
		}
		batch.Close()
		for i := range count {
			if found, err := os.ReadFile(f.Path(name(i))); string(found) != name(i) {
				t.Errorf("%s holds %q: %v", name(i), found, err)
			}
		}
	}
}
