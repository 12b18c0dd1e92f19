package asoup

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// servicePattern takes the index as three fields or, as reports print it, joined by - or +.
var servicePattern = regexp.MustCompile(`^\d+ (\d{4,6}) (\d\S{0,15}) (\d{4,6})[ +-](\d{1,3})[ +-](\d{4,6})(?: (.*))?$`)

// readService reads the first phrase, which is about the whole train.
func (r *listReader) readService(p phrase) error {
	parts := servicePattern.FindStringSubmatch(strings.Join(p.fields, " "))
	if parts == nil {
		return errors.New("the list must begin with the station, the train number and the three parts of the index")
	}
	r.list.Station, r.list.Train = stated(parts[1]), stated(parts[2])
	r.list.Index = stated(fmt.Sprintf("%s-%03s-%s", parts[3], parts[4], parts[5]))

	rest := phrase{fields: strings.Fields(parts[6])}
	if holdsWagon(rest.fields) {
		return errors.New("each wagon must be on a line of its own")
	}
	r.list.ListedFrom = rest.field(0)
	r.list.Time = r.listTime(rest.field(1), rest.field(2), rest.field(3), rest.field(4))
	r.list.Length = float64(r.count("train's length", rest.field(5)))
	r.list.GrossTonnes = float64(r.count("train's mass", rest.field(6)))
	r.list.CoverMark, r.list.GaugeIndex = rest.field(7), rest.field(8)
	r.list.LivestockMark, r.list.BlockTrainMark = rest.field(9), rest.field(10)
	return nil
}

func (r *listReader) listTime(parts ...string) rail.ListTime {
	written := strings.TrimSpace(strings.Join(parts, " "))
	if stated(written) == "" {
		return rail.ListTime{}
	}
	at, err := time.Parse("2 1 15 4", written)
	if err != nil {
		r.warn("%s is not a day, month, hour and minute", text.Quote(written))
		return rail.ListTime{}
	}
	return rail.ListTime{Month: int(at.Month()), Day: at.Day(), Hour: at.Hour(), Minute: at.Minute()}
}

// stated is empty for a field that holds only the zeros that keep its place.
func stated(field string) string {
	if strings.Trim(field, "0- ") == "" {
		return ""
	}
	return field
}
