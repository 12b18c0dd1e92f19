//go:build !cgo

package main

import "github.com/wagongate/wagongate/internal/web"

// addPhotoReader adds none: without cgo the desk keeps photos and does not read them.
func addPhotoReader(*web.Options) (stop func()) { return func() {} }
