package listing

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

const (
	heaviestTrain = 60_000
	// maxName is the most characters of a train's number or index.
	maxName = 40
)

var (
	indexParts = regexp.MustCompile(`^(\d{3,6}) ?[-+–/ ] ?(\d{1,3}) ?[-+–/ ] ?(\d{3,6})$|^(\d{3,4})(\d{3})(\d{4})$`)
	clock      = regexp.MustCompile(`^(\d+[-./]\d+[-./]\d+)[T ,-]+(\d\d?)[:.-](\d\d)`)
)

func (d *Draft) head() rail.NaturalList {
	r := d.Head
	list := rail.NaturalList{
		Train: trainNumber(r.Text(Train)), Index: index(r), Station: code(r.Text(Station), 4),
		Message:    table.Pad(strings.TrimLeft(code(r.Text(Message), 1), "0"), 2),
		ListedFrom: code(r.Text(ListedFrom), 1), Time: d.time(),
		Length: d.figure(r, Length), GrossTonnes: d.mass(r, Gross, heaviestTrain),
		CoverMark: code(r.Text(CoverMark), 1), GaugeIndex: code(r.Text(GaugeIndex), 4),
		LivestockMark: code(r.Text(LivestockMark), 1), BlockTrainMark: code(r.Text(BlockTrainMark), 1),
		Truncated: r.Text(Truncated) == "true",
	}
	if list.Truncated {
		d.warnAlways(r.Line, "the list is marked as truncated, so the train may be longer")
	}
	return list
}

func trainNumber(written string) string {
	// Only a float is mended: in 2785-0430 the dash means something.
	if strings.ContainsAny(written, "., ") {
		written = code(written, 1)
	}
	return fmt.Sprintf("%.*s", maxName, written)
}

// index takes it whole or in its three parts.
func index(r Record) string {
	written := r.Text(Index)
	if written == "" && r.Text(Consist) != "" {
		written = code(r.Text(FormedAt), 4) + "-" + code(r.Text(Consist), 1) + "-" + code(r.Text(BoundFor), 4)
	}
	parts := indexParts.FindStringSubmatch(written)
	if parts == nil {
		return fmt.Sprintf("%.*s", maxName, strings.Trim(written, "-"))
	}
	return fmt.Sprintf("%04s-%03s-%04s", parts[1]+parts[4], parts[2]+parts[5], parts[3]+parts[6])
}

// time is the clock as written, since a list's time has no zone.
func (d *Draft) time() rail.ListTime {
	written := d.Head.Text(Time)
	plain := written
	if parts := clock.FindStringSubmatch(written); parts != nil {
		plain = strings.Join(parts[1:], " ")
	}
	for _, layout := range []string{"2006-1-2 15 4", "2.1.2006 15 4", "2.1.06 15 4", "2-1-2006 15 4", "2006/1/2 15 4", "2 1 15 4"} {
		if at, err := time.Parse(layout, plain); err == nil {
			return rail.ListTime{Month: int(at.Month()), Day: at.Day(), Hour: at.Hour(), Minute: at.Minute()}
		}
	}
	if written != "" {
		d.Warn(d.Head.Line, "%s is not a day, month, hour and minute", text.Quote(written))
	}
	return rail.ListTime{}
}
