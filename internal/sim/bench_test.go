package sim

import (
	"io"
	"path/filepath"
	"testing"
)

func benchmarkScenes(b *testing.B, work func(*testing.B, *Scene) error) {
	for _, c := range []struct {
		name    string
		options Options
	}{{"day", Options{}}, {"night", Options{Night: true}}, {"snow", Options{Weather: Snow}}} {
		b.Run(c.name, func(b *testing.B) {
			scene := newScene(b, c.options)
			for b.Loop() {
				if err := work(b, scene); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*scene.Truth.Videos[A].Frames), "ms/frame")
		})
	}
}

func BenchmarkRender(b *testing.B) {
	benchmarkScenes(b, func(_ *testing.B, scene *Scene) error { return scene.render(io.Discard, A) })
}

func BenchmarkWriteVideo(b *testing.B) {
	benchmarkScenes(b, func(b *testing.B, scene *Scene) error {
		return scene.WriteVideo(b.Context(), A, filepath.Join(b.TempDir(), A.FileName()))
	})
}
