package stock

import "github.com/wagongate/wagongate/internal/sim/paint"

const ribWidth = 0.13

// ribbedWall paints and letters sheet steel with upright ribs at edges.
func (d *drawing) ribbedWall(wall paint.Box, edges []float64) {
	d.sheet(wall)
	d.ribFaces(wall, edges)
	d.letterBays(bays(wall, edges))
	d.ribShadows(wall, edges)
}

// sheet paints steel with a few pressed horizontal beads.
func (d *drawing) sheet(wall paint.Box) {
	d.Fill(d.Colour, wall)
	heights := spaced(wall.Bottom, wall.Top, 2+d.design.IntN(5))
	for _, y := range heights[1 : len(heights)-1] {
		d.Rect(paint.White.Thinned(0.09), wall.Left, y, wall.Right, y+0.03)
		d.Rect(paint.Black.Thinned(0.2), wall.Left, y-0.035, wall.Right, y)
	}
}

func (d *drawing) ribFaces(wall paint.Box, edges []float64) {
	for _, x := range edges {
		d.Rect(d.Colour.Times(1.1), x-ribWidth/2, wall.Bottom-0.14, x+ribWidth/2, wall.Top)
	}
}

// ribShadows comes after the lettering, so that a rib cuts any digit painted across it.
func (d *drawing) ribShadows(wall paint.Box, edges []float64) {
	for _, x := range edges {
		d.Rect(d.Colour.Times(1.35), x-ribWidth/2, wall.Bottom, x-ribWidth/2+0.016, wall.Top)
		d.Rect(d.Colour.Times(0.45), x+ribWidth/2-0.02, wall.Bottom, x+ribWidth/2, wall.Top)
		if x+ribWidth < wall.Right {
			d.Rect(paint.Black.Thinned(0.25), x+ribWidth/2, wall.Bottom, x+ribWidth, wall.Top)
		}
	}
}

// beam paints a horizontal member and the shadow under it.
func (d *drawing) beam(b paint.Box) {
	d.Wash(paint.Black, box(b.Left, b.Bottom-0.1, b.Right, b.Bottom), paint.Ramp(0, 0.5))
	d.Fill(d.Colour.Times(1.04), b)
	d.Rect(d.Colour.Times(1.35), b.Left, b.Top-0.02, b.Right, b.Top)
}

// bays returns the flat panels between ribs.
func bays(wall paint.Box, edges []float64) []paint.Box {
	panels := make([]paint.Box, len(edges)-1)
	for i := range panels {
		panels[i] = box(edges[i]+ribWidth, wall.Bottom, edges[i+1]-ribWidth*0.7, wall.Top)
	}
	return panels
}
