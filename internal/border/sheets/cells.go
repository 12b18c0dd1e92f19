package sheets

import (
	"fmt"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
)

func (s sheet) field(label string, value paper.Cell) paper.Field {
	return paper.Field{Label: s.T(label), Value: value}
}

func (s sheet) time(at time.Time) paper.Cell { return paper.Time(at.In(s.Zone)) }

// day writes a waybill's or a tariff's date as the sheet writes its times.
func (s sheet) day(date string) paper.Cell {
	if at, err := time.Parse(time.DateOnly, date); err == nil && s.Language == words.Ukrainian {
		date = at.Format("02.01.2006")
	}
	return paper.Code(date)
}

func (s sheet) table(columns ...string) *paper.Table {
	table := &paper.Table{Rows: [][]paper.Cell{}}
	for _, column := range columns {
		table.Columns = append(table.Columns, s.T(column))
	}
	return table
}

// figure leaves the cell empty for what no document states.
func figure(n int) paper.Cell {
	if n == 0 {
		return paper.Cell{}
	}
	return paper.Int(n)
}

// joined leaves out what is empty.
func listed[T any](values []T) paper.Cell {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = fmt.Sprint(value)
	}
	return paper.Text(paper.Joined(", ", texts...))
}

func place(p customs.Place) paper.Cell { return paper.Text(paper.Joined(" ", p.Name, p.Code)) }

func party(p customs.Party) paper.Cell {
	return paper.Text(paper.Joined(", ", p.Name, p.Address, p.Postcode, p.City, p.Country, p.ID))
}
