package paint

import "math"

func points(coordinates []float64) []Point {
	path := make([]Point, len(coordinates)/2)
	for i := range path {
		path[i] = Point{coordinates[2*i], coordinates[2*i+1]}
	}
	return path
}

func bounds(contours [][]Point) Box {
	const far = 1e6
	box := Box{far, far, -far, -far}
	for _, contour := range contours {
		for _, p := range contour {
			box = Box{min(box.Left, p.X), min(box.Bottom, p.Y), max(box.Right, p.X), max(box.Top, p.Y)}
		}
	}
	return box
}

func ellipse(centre Point, radiusX, radiusY float64, corners int) []Point {
	contour := make([]Point, corners)
	for i := range contour {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		contour[i] = Point{centre.X + radiusX*cos, centre.Y + radiusY*sin}
	}
	return contour
}

// stroke outlines a path with round joints. All its contours run
// anticlockwise, so that overlaps add up instead of cancelling.
func stroke(path []Point, thickness float64) [][]Point {
	half := thickness / 2
	var contours [][]Point
	for i, to := range path {
		contours = append(contours, ellipse(to, half, half, 8))
		if i == 0 || path[i-1] == to {
			continue
		}
		from := path[i-1]
		length := math.Hypot(to.X-from.X, to.Y-from.Y)
		dx, dy := (to.Y-from.Y)*half/length, (from.X-to.X)*half/length
		contours = append(contours, []Point{
			{from.X + dx, from.Y + dy}, {to.X + dx, to.Y + dy}, {to.X - dx, to.Y - dy}, {from.X - dx, from.Y - dy},
		})
	}
	return contours
}

// curve returns points along a quadratic Bézier curve, without its start.
func curve(from, control, to Point) []Point {
	const steps = 4
	path := make([]Point, steps)
	for i := range path {
		t := float64(i+1) / steps
		a, b, c := (1-t)*(1-t), 2*t*(1-t), t*t
		path[i] = Point{a*from.X + b*control.X + c*to.X, a*from.Y + b*control.Y + c*to.Y}
	}
	return path
}
