//go:build cgo

package main

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"

	"github.com/wagongate/wagongate/internal/annotate"
	"github.com/wagongate/wagongate/ocr"
)

// planAnnotations gives each file a path of its own in dir, or "" without a dir.
// The suffix keeps an original safe when dir is its own folder.
func planAnnotations(dir string, files []string) ([]string, error) {
	paths := make([]string, len(files))
	if dir == "" {
		return paths, nil
	}
	taken := map[string]bool{}
	for i, file := range files {
		stem := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
		name := stem
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s-%d", stem, n)
		}
		taken[name] = true
		paths[i] = filepath.Join(dir, name+".annotated.jpg")
	}
	return paths, os.MkdirAll(dir, 0o755)
}

func saveAnnotation(path string, picture image.Image, mark ocr.Mark) error {
	drawn, err := annotate.Mark(picture, mark)
	if err != nil {
		return err
	}
	return saveJPEG(path, drawn)
}

func saveJPEG(path string, picture image.Image) error {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, picture, &jpeg.Options{Quality: 90}); err != nil {
		return err
	}
	return os.WriteFile(path, file.Bytes(), 0o644)
}
