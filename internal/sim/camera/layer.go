package camera

import (
	"encoding/binary"
	"math"
)

// layer is one channel of a sprite.
type layer struct {
	values, opacity plane
	spans           []span
}

// span is a run in one row that is not transparent.
type span struct {
	y, from, to int
	solid       bool
}

func (l *layer) resize(width, height int) {
	l.values.resize(width, height)
	l.opacity.resize(width, height)
}

// findSpans sorts the layer, eight pixels at a time, into runs to skip, copy or blend.
func (l *layer) findSpans() {
	l.spans = l.spans[:0]
	for y := range l.opacity.height {
		row := l.opacity.row(y)
		for x := 0; x < len(row); x += 8 {
			block := span{y: y, from: x, to: min(x+8, len(row))}
			if block.to-x == 8 {
				word := binary.LittleEndian.Uint64(row[x:])
				if word == 0 {
					continue
				}
				block.solid = word == math.MaxUint64
			}
			l.addSpan(block)
		}
	}
}

func (l *layer) addSpan(next span) {
	if len(l.spans) > 0 {
		if last := &l.spans[len(l.spans)-1]; last.y == next.y && last.to == next.from && last.solid == next.solid {
			last.to = next.to
			return
		}
	}
	l.spans = append(l.spans, next)
}

func (l *layer) drawOn(target plane, x, y int) {
	for _, s := range l.spans {
		from, to, row := max(s.from, -x), min(s.to, target.width-x), y+s.y
		if from >= to || row < 0 || row >= target.height {
			continue
		}
		under, values := target.row(row)[x+from:x+to], l.values.row(s.y)[from:to]
		if s.solid {
			copy(under, values)
			continue
		}
		for i, opacity := range l.opacity.row(s.y)[from:to] {
			under[i] = values[i] + byte(uint(under[i])*(256-uint(opacity))>>8)
		}
	}
}
