//go:build cgo

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/wagongate/wagongate/rail"
)

// savedPicture matches the names that savePictures gives, and no others.
var savedPicture = regexp.MustCompile(`^(panorama|\d{3,}-(vehicle|number))-camera\d+\.jpg$`)

// savePictures writes a folder for each passage.
func savePictures(dir string, passages []rail.Passage) error {
	for i, passage := range passages {
		files := map[string][]byte{}
		for camera, panorama := range passage.Panoramas {
			files[fmt.Sprintf("panorama-camera%d.jpg", camera+1)] = panorama
		}
		for _, vehicle := range passage.Vehicles {
			for _, view := range vehicle.Views {
				files[fmt.Sprintf("%03d-vehicle-camera%d.jpg", vehicle.Position, view.Camera)] = view.Picture
				files[fmt.Sprintf("%03d-number-camera%d.jpg", vehicle.Position, view.Camera)] = view.Crop
			}
		}
		if err := replacePictures(filepath.Join(dir, fmt.Sprintf("passage-%d", i+1)), files); err != nil {
			return err
		}
	}
	return nil
}

// replacePictures clears out an earlier scan's pictures, lest its crop pass for an unread wagon's.
func replacePictures(dir string, files map[string][]byte) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if savedPicture.MatchString(entry.Name()) {
			if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil {
				return err
			}
		}
	}
	for name, content := range files {
		if content != nil {
			if err := os.WriteFile(filepath.Join(dir, name), content, 0o644); err != nil {
				return err
			}
		}
	}
	return nil
}
