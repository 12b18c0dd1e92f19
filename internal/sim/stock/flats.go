package stock

// flat draws an empty flat wagon, with or without its low drop boards.
func (d *drawing) flat() {
	const boardTop = floor + 0.48
	d.begin(boardTop + 0.05)
	d.platform()
	onBoard := false
	if d.design.Chance(0.65) {
		boards, edges := box(d.left, floor, d.right, boardTop), spaced(d.left+ribWidth/2, d.right-ribWidth/2, 8)
		d.Fill(d.Colour, boards)
		d.ribFaces(boards, edges)
		d.ribShadows(boards, edges)
		d.beam(box(d.left, boardTop-0.05, d.right, boardTop))
		if onBoard = d.design.Chance(0.6); onBoard {
			panels := bays(boards, edges)
			l := d.lettering.Sized(0.2).Fitted(string(d.Number), panels[1].Width()-0.1)
			d.numberLine(l, panels[1].Left+0.05, floor+0.11)
			d.ownerCode(l.Sized(0.15), panels[2].Left+0.15, floor+0.13)
		}
	}
	d.letterSill(!onBoard)
	d.weather(box(0, 0.7, d.Length, boardTop))
}

// platform draws a flat wagon's frame, deeper between the bogies.
func (d *drawing) platform() {
	inset := 2.45
	if d.Length > 20 {
		inset = 3.3
	}
	d.runningGear(inset)
	d.Polygon(d.Colour.Times(0.8), inset+1.2, 1.1, inset+2.3, 0.68, d.Length-inset-2.3, 0.68, d.Length-inset-1.2, 1.1)
	d.beam(box(d.left, floor-0.32, d.right, floor))
	d.bothEnds(func(x func(float64) float64) {
		for _, pocket := range []float64{0.8, 1.7} {
			d.Rect(d.Colour.Times(0.6), x(pocket), floor-0.26, x(pocket+0.12), floor-0.03)
		}
	})
}

// letterSill writes along the side sill, where there is room for one line only.
func (d *drawing) letterSill(withNumber bool) {
	const baseline = floor - 0.25
	l := d.lettering.Sized(d.design.Between(0.14, 0.18))
	x := d.Length * d.design.Between(0.2, 0.36)
	if withNumber {
		end := d.numberLine(l, x, baseline)
		d.ownerCode(l.Sized(l.Height*0.8), end+d.design.Between(0.12, 0.4), baseline+0.01)
	}
	small := l.Sized(0.09)
	d.Text(small, x+2.6, baseline+0.03, d.weights())
	d.Text(small, d.right-3.4, baseline+0.03, "ДР "+d.date())
	d.Text(small, d.Length/2-0.6, 0.8, d.telephone())
}

func (d *drawing) containerFlat() {
	d.begin(floor + 3)
	d.platform()
	d.letterSill(true)
	d.weather(box(0, 0.7, d.Length, floor))
	d.loadContainers()
}
