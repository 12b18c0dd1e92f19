//go:build !cgo

package video

import "errors"

var errNoDecoder = errors.New("video can be decoded only by a build with cgo")

func openFile(string) (Source, error) { return nil, errNoDecoder }

// Live needs cgo.
func Live(func() (Segment, error)) (Source, error) { return nil, errNoDecoder }
