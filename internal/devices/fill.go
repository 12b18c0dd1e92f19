package devices

import (
	"bufio"
	"cmp"
	"context"
	"slices"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/thermal"
	"github.com/wagongate/wagongate/internal/devices/wire"
	"github.com/wagongate/wagongate/rail"
)

const (
	usualBottomPercent = 80
	// A thermal picture is journalled as one byte, the percentage or noLevel, and then a JPEG.
	noLevel = 255
	// levelSpread is how many points a picture's level may lie from the middle one and still support it.
	levelSpread = 4
)

// thermalListener keeps a picture only when the scene has changed, so that an idle track fills no disk.
func thermalListener(camera config.Thermal) func(context.Context, sink) error {
	bottom := cmp.Or(camera.BottomPercent, usualBottomPercent)
	return func(ctx context.Context, out sink) error {
		var kept thermal.Outline
		read := func(r *bufio.Reader) (reading, error) {
			picture, err := wire.ReadPGM(r)
			if err != nil {
				return reading{}, err
			}
			outline := thermal.OutlineOf(picture)
			if outline.Resembles(kept) {
				return reading{}, nil
			}
			kept = outline
			percent, marked := byte(noLevel), (*thermal.Level)(nil)
			if level, ok := thermal.Find(picture, bottom); ok {
				percent, marked = byte(level.Percent), &level
			}
			encoded, err := thermal.JPEG(picture, marked)
			return reading{value: append([]byte{percent}, encoded...)}, err
		}
		return stream{device: camera.Device, read: read}.listen(ctx, out)
	}
}

// measureFill gives a level when most pictures of the vehicle's middle agree on it.
func (s *Set) measureFill(p passing, read rail.Reading, measures *rail.Measures) {
	tank, known := isTank(read)
	if known && !tank {
		return
	}
	pictures := s.shown(thermalName, s.settings.Thermal.Offset, p, 0.3, 0.7)
	if len(pictures) == 0 {
		return
	}
	slices.SortStableFunc(pictures, func(a, b []byte) int { return cmp.Compare(a[0], b[0]) })
	middle, support := pictures[len(pictures)/2], 0
	for _, picture := range pictures {
		if apart := int(picture[0]) - int(middle[0]); max(apart, -apart) <= levelSpread {
			support++
		}
	}
	switch {
	case middle[0] != noLevel && 2*support > len(pictures):
		measures.Fill, measures.FillPercent, measures.FillPicture = rail.FillVisible, int(middle[0]), middle[1:]
	case tank:
		measures.Fill, measures.FillPicture = rail.FillNotVisible, pictures[len(pictures)-1][1:]
	}
}

// isTank goes by the digit that gives a wagon's kind. A private wagon's 5 may be any kind.
func isTank(read rail.Reading) (tank, known bool) {
	const uicLength, uicKindDigit = 12, 4
	switch number := read.Number; {
	case read.Status != rail.Read:
		return false, false
	case len(number) == uicLength:
		return number[uicKindDigit] == '7', true
	case len(number) == rail.NumberLength:
		return number[0] == '7', number[0] != '5'
	}
	return false, false
}
