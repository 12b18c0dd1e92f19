package reports

import (
	"cmp"
	"maps"
	"slices"

	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const maxMisreadsListed = 200

// viewpoint is a camera by day or by night.
type viewpoint struct {
	post, track string
	camera      int
	night       bool
}

func inOrder(t tally[viewpoint]) []viewpoint {
	return slices.SortedFunc(maps.Keys(t), func(a, b viewpoint) int {
		return cmp.Or(cmp.Compare(a.post, b.post), cmp.Compare(a.track, b.track), a.camera-b.camera, one(a.night)-one(b.night))
	})
}

type accuracy struct {
	Maker
	// verdicts counts wagons by verdict.
	verdicts  tally[viewpoint]
	miscounts tally[viewpoint]
	misreads  paper.Table
}

func newAccuracy(m Maker) *accuracy {
	return &accuracy{Maker: m, verdicts: tally[viewpoint]{}, miscounts: tally[viewpoint]{}}
}

func (a *accuracy) add(train record.PeriodTrain) {
	from := viewpoint{post: train.Post, track: train.Track, night: a.isNight(train.PassedAt)}
	made := map[review.Action]int{}
	for _, edit := range review.InForce(train.Edits) {
		made[edit.Action]++
	}
	a.miscounts.add(from, counts{1, train.Wagons, made[review.Split], made[review.Merge], made[review.Add], made[review.Remove]})

	wagons := slices.DeleteFunc(train.Review.Wagons(), func(wagon review.Vehicle) bool { return wagon.Number == "" })
	for _, from.camera = range camerasOf(train.Sightings) {
		var row counts
		for _, wagon := range wagons {
			verdict, read := judge(wagon, from.camera, train.Review.Vehicles, train.Sightings)
			row[verdict]++
			if verdict == wrong && len(a.misreads.Rows) < maxMisreadsListed {
				a.misreads.Add(a.time(train.PassedAt), paper.Code(train.Train), paper.Int(wagon.Position),
					paper.Text(placeName(from.post, from.track)), a.cameraName(from), paper.Code(read), paper.Code(wagon.Number))
			}
		}
		a.verdicts.add(from, row)
	}
}

func (a *accuracy) cameraName(from viewpoint) paper.Cell {
	if from.camera == together {
		return paper.Text(a.Lang.T("all together"))
	}
	return paper.Text(a.Lang.T("camera %d", from.camera))
}

func (a *accuracy) lightName(from viewpoint) string {
	if from.night {
		return a.Lang.T("by night")
	}
	return a.Lang.T("by day")
}

func (a *accuracy) document() paper.Document {
	l, settings := a.Lang, a.Settings.Reports
	name := func(from viewpoint) paper.Cell {
		return paper.Text(placeName(from.post, from.track) + ", " + a.lightName(from))
	}
	miscounts := a.miscounts.table(inOrder(a.miscounts), name, l.T("In all"), l.T("Post and track"), l.T("Trains in all"), l.T("Wagons in all"),
		l.T("Two taken for one"), l.T("One taken for two"), l.T("Missed and added"), l.T("Imagined and removed"))
	a.misreads.Columns = []string{
		l.T("Time of passing"), l.T("Train number"), l.T("Place in the train"), l.T("Post and track"), l.T("Camera"), l.T("Number read"), l.T("Final number"),
	}
	misreads := tableOr(l.T("Wrong readings"), &a.misreads, l.T("No wrong reading came to light."))
	if len(a.misreads.Rows) == maxMisreadsListed {
		misreads.Paragraphs = []string{l.T("Only the first %d are listed.", maxMisreadsListed)}
	}
	noTrains := l.T("No train of this period is done.")
	document := a.newDocument(l.T("The reader's accuracy"),
		tableOr(l.T("Numbers, by camera"), a.verdictTable(), noTrains),
		paper.Section{Paragraphs: []string{
			l.T("Each camera's own reading is held against the wagon's final number, in trains that are done. A wrong reading is one that the camera was sure of. The row for all cameras together is what the post sent as its verdict."),
			l.T("An error that nobody noticed cannot show here: a wrong number that was left standing counts as read right."),
			l.T("Day is from %s to %s by the station's clock, whatever the light was.", settings.DayFrom, settings.NightFrom),
		}},
		tableOr(l.T("Miscounts mended"), miscounts, noTrains), misreads)
	document.Landscape = true
	return document
}

func (a *accuracy) verdictTable() *paper.Table {
	l := a.Lang
	table := &paper.Table{Columns: []string{
		l.T("Post and track"), l.T("Camera"), l.T("Time of day"), l.T("Wagons in all"), l.T("Read right"), l.T("Read WRONG"),
		l.T("In doubt"), l.T("Not read"), l.T("Not counted"), l.T("Right, per cent"), l.T("Wrong, per cent"),
	}}
	cells := func(row counts) []paper.Cell {
		wagons := row[right] + row[wrong] + row[doubtful] + row[unread] + row[missed]
		share := func(v verdict) paper.Cell { return paper.Decimal(100*float64(row[v])/float64(wagons), 2) }
		return []paper.Cell{
			paper.Int(wagons), paper.Int(row[right]), paper.Int(row[wrong]), paper.Int(row[doubtful]), paper.Int(row[unread]),
			paper.Int(row[missed]), share(right), share(wrong),
		}
	}
	byCamera := tally[int]{}
	for _, from := range inOrder(a.verdicts) {
		names := []paper.Cell{paper.Text(placeName(from.post, from.track)), a.cameraName(from), paper.Text(a.lightName(from))}
		table.Add(append(names, cells(a.verdicts[from])...)...)
		byCamera.add(from.camera, a.verdicts[from])
	}
	table.Totals = append([]paper.Cell{paper.Text(l.T("In all")), a.cameraName(viewpoint{}), {}}, cells(byCamera[together])...)
	return table
}
