package paper

import "slices"

func (p *printer) section(s Section) {
	if s.Heading != "" {
		const withItsFirstLines = 28
		height := float64(withItsFirstLines)
		if len(s.Fields)+len(s.Paragraphs) == 0 && s.Table == nil && len(s.Pictures) > 0 {
			height += pictureHeight
		}
		if len(s.Charts) > 0 {
			height += chartHeight
		}
		p.need(height)
		p.paragraph(s.Heading, headingFont, flushLeft)
		p.y += gap / 2
	}
	p.fields(s.Fields)
	for _, text := range s.Paragraphs {
		p.paragraph(text, bodyFont, flushLeft)
		p.y += gap / 2
	}
	p.charts(s.Charts)
	if s.Day != nil {
		p.day(*s.Day)
	}
	if s.Table != nil {
		p.table(s.Table.Squared())
	}
	p.pictures(s.Pictures)
	p.signatures(s.Signatures)
	p.y += gap
}

// fields are the boxes of a form: as many abreast as their contents allow, each with its label above its value.
func (p *printer) fields(fields []Field) {
	abreast := 4
	if p.Landscape {
		abreast = 6
	}
	valueFont, unit := font{bodyFont.points, true}, p.width/float64(abreast)
	var row []box
	free := abreast
	flush := func() {
		if len(row) > 0 {
			row[len(row)-1].width += float64(free) * unit
			p.row(row, nil)
		}
		row, free = nil, abreast
	}
	for _, field := range fields {
		value := field.Value.Show(p.Language)
		span := min(abreast, 1+int(max(valueFont.width(printable(value)), smallFont.width(printable(field.Label)))/(unit-2*padding)))
		if span > free {
			flush()
		}
		width := float64(span) * unit
		label := smallFont.wrap(field.Label, width-2*padding)
		lines := valueFont.wrap(value, width-2*padding)
		row = append(row, box{width: width, font: valueFont, labelLines: len(label), lines: append(label, padded(lines, max(1, len(lines)))...)})
		free -= span
	}
	if flush(); len(fields) > 0 {
		p.y += gap
	}
}

func (p *printer) signatures(signatures []Signature) {
	const roomForPen = 9.0
	width := p.width/2 - 3*gap
	for pair := range slices.Chunk(signatures, 2) {
		roles, names := make([][]string, len(pair)), make([][]string, len(pair))
		above, below := 0.0, 0.0
		for i, signature := range pair {
			roles[i], names[i] = bodyFont.wrap(signature.Role, width), bodyFont.wrap(signature.Name, width)
			above = max(above, float64(len(roles[i]))*bodyFont.leading()+roomForPen)
			below = max(below, float64(max(1, len(names[i])))*bodyFont.leading())
		}
		p.need(gap + above + below)
		p.y += gap
		for i := range pair {
			x := p.left + float64(i)*(p.width-width)
			p.write(roles[i], bodyFont, flushLeft, x, p.y, width)
			p.out.Line(x, p.y+above, x+width, p.y+above)
			if len(names[i]) == 0 {
				p.write([]string{p.Language.T("signature and name")}, smallFont, centre, x, p.y+above, width)
			}
			p.write(names[i], bodyFont, centre, x, p.y+above, width)
		}
		p.y += above + below
	}
}
