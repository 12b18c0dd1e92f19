package camera

import (
	"encoding/binary"
	"math"

	"github.com/wagongate/wagongate/internal/sim/dice"
)

const (
	everyByte  = 0x0101010101010101
	otherBytes = 0x00ff00ff00ff00ff
	// noiseLimit keeps video levels, 16 to 235, inside a byte, so that eight
	// pixels take their noise in one addition with no carry between them.
	noiseLimit = 14
	noiseWords = 1 << 14
)

// sensor applies uneven light, haze and noise, eight pixels at a time.
type sensor struct {
	dice dice.Dice
	// gains holds, for each block of eight pixels, the share of light out of 256.
	gains []uint16
	// veil is the level that the picture fades to as the gain falls.
	veil  uint64
	noise []uint64
}

func newSensor(d dice.Dice, settings Settings) *sensor {
	s := &sensor{dice: d, veil: 16}
	deviation, contrast, falloff := 1.5, 1.0, 0.08
	switch {
	case settings.Night:
		deviation, falloff = 4, 0.95
	case settings.Weather != Clear:
		deviation, contrast, falloff, s.veil = 2, 0.84, 0.03, 140
	}
	blocks, lampX := settings.Width/8, d.Between(-0.15, 0.15)
	for y := range settings.Height {
		for block := range blocks {
			dx, dy := 2*(float64(block)+0.5)/float64(blocks)-1-lampX, 1.3*(float64(y)/float64(settings.Height)-0.55)
			distance := 1 + falloff*(dx*dx+dy*dy)
			s.gains = append(s.gains, uint16(256*contrast/(distance*distance)))
		}
	}
	s.noise = make([]uint64, noiseWords+blocks)
	for i := range s.noise {
		for range 8 {
			level := min(max(math.Round(d.NormFloat64()*deviation), -noiseLimit), noiseLimit)
			s.noise[i] = s.noise[i]<<8 + uint64(int64(level))
		}
	}
	return s
}

func (s *sensor) expose(luma plane) {
	blocks := luma.width / 8
	for y := range luma.height {
		row, noise := luma.row(y), s.noise[s.dice.IntN(noiseWords):][:blocks]
		for block, share := range s.gains[y*blocks:][:blocks] {
			pixels, gain := row[8*block:8*block+8], uint64(share)
			word := binary.LittleEndian.Uint64(pixels)
			lit := (word&otherBytes*gain)>>8&otherBytes | (word>>8&otherBytes*gain)&^otherBytes
			binary.LittleEndian.PutUint64(pixels, lit+s.veil*(256-gain)>>8*everyByte+noise[block])
		}
	}
}
