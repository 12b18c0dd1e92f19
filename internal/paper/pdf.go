package paper

import (
	"bytes"
	"fmt"
	"slices"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// Lengths are in millimetres. The margin on the side of the long left edge leaves room for a punch.
const (
	margin        = 12.0
	bindingMargin = 20.0
	footerHeight  = 18.0
	gap           = 3.0
)

// printer lays a document out from the top down.
type printer struct {
	Document
	out *fpdf.Fpdf
	// The printable area, and how far down it the page is filled.
	left, top, width, bottom, y float64
	// pictureWidths are those, in pixels, of the pictures so far.
	pictureWidths map[int]bool
}

func (d Document) pdf() ([]byte, error) {
	p := newPrinter(d)
	p.newPage()
	p.title()
	for _, section := range d.Sections {
		p.section(section)
	}
	for page := 1; page <= p.out.PageCount(); page++ {
		p.margins(page)
	}
	var file bytes.Buffer
	if err := p.out.Output(&file); err != nil {
		return nil, fmt.Errorf("making a PDF: %w", err)
	}
	return file.Bytes(), nil
}

func newPrinter(d Document) *printer {
	p := &printer{Document: d, left: bindingMargin, top: margin + gap, pictureWidths: map[int]bool{}}
	orientation := "P"
	if d.Landscape {
		orientation, p.left, p.top = "L", margin, bindingMargin
	}
	p.out = fpdf.New(orientation, "mm", "A4", "")
	width, height := p.out.GetPageSize()
	p.width, p.bottom = width-p.left-margin, height-footerHeight

	made := d.Made.UTC()
	if made.IsZero() {
		made = time.Unix(0, 0).UTC() // fpdf would take the zero time for now
	}
	p.out.SetCreationDate(made)
	p.out.SetModificationDate(made)
	p.out.SetCatalogSort(true)
	p.out.SetAutoPageBreak(false, 0)
	p.out.SetTitle(printable(Joined(" · ", d.Title, d.Subtitle)), true)
	p.out.SetCreator("wagongate", false)
	// Copies, because fpdf writes into a font as it takes a subset.
	p.out.AddUTF8FontFromBytes(family, "", slices.Clone(goregular.TTF))
	p.out.AddUTF8FontFromBytes(family, "B", slices.Clone(gobold.TTF))
	p.out.SetLineWidth(0.15)
	p.out.SetFillColor(235, 235, 235)
	return p
}

func (p *printer) newPage() {
	p.out.AddPage()
	p.y = p.top
}

// need turns the page unless there is room on it, or nothing yet.
func (p *printer) need(height float64) {
	if p.y+height > p.bottom && p.y > p.top {
		p.newPage()
	}
}

func (p *printer) title() {
	p.paragraph(p.Title, titleFont, centre)
	p.paragraph(p.Subtitle, subtitleFont, centre)
	p.y += gap / 2
	p.out.Line(p.left, p.y, p.left+p.width, p.y)
	p.y += gap
}

// margins writes what goes around a page, once the number of pages is known.
func (p *printer) margins(page int) {
	p.out.SetPage(page)
	above := p.top - headingFont.leading() - gap/2
	stamp := headingFont.shorten(p.Stamp, p.width/2)
	if width := headingFont.width(stamp) + 2*gap; stamp != "" {
		p.out.Rect(p.left+p.width-width, above, width, headingFont.leading(), "D")
		p.write([]string{stamp}, headingFont, centre, p.left+p.width-width, above, width)
	}
	if page > 1 {
		running := smallFont.shorten(Joined(" · ", p.Title, p.Subtitle), p.width-headingFont.width(stamp)-3*gap)
		p.write([]string{running}, smallFont, flushLeft, p.left, above+1, p.width)
	}
	y := p.bottom + gap
	p.out.Line(p.left, y, p.left+p.width, y)
	number := p.Language.T("page %d of %d", page, p.out.PageCount())
	p.write([]string{number}, smallFont, flushRight, p.left, y+1, p.width)
	imprint := smallFont.wrap(p.Imprint(), p.width-smallFont.width(number)-2*gap)
	p.write(imprint[:min(len(imprint), 3)], smallFont, flushLeft, p.left, y+1, p.width)
}
