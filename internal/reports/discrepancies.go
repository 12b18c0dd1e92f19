package reports

import (
	"os"
	"slices"
	"strconv"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// maxCrops keeps the list of a train that met the wrong natural list to a few pages.
const maxCrops = 60

func (m Maker) discrepancies(file station.TrainFile) paper.Document {
	listed := paper.Text(m.Lang.T("no natural list"))
	if file.List != nil {
		listed = paper.Int(len(file.List.Wagons))
	}
	particulars := paper.Section{Fields: append(m.passageFields(file),
		paper.Field{Label: m.Lang.T("Done at"), Value: m.time(file.Review.DoneAt)},
		paper.Field{Label: m.Lang.T("Wagons on the list"), Value: listed},
		paper.Field{Label: m.Lang.T("Wagons in the train"), Value: paper.Int(len(file.Review.Wagons()))},
		paper.Field{Label: m.Lang.T("Discrepancies"), Value: paper.Int(len(file.Review.Findings))},
		paper.Field{Label: m.Lang.T("Still open"), Value: paper.Int(file.Review.Open)},
	)}
	if closed := file.Review.Closed; closed != nil && closed.Reason != "" {
		particulars.Fields = append(particulars.Fields, paper.Field{Label: m.Lang.T("Remark on closing"), Value: paper.Text(closed.Reason)})
	}
	document := m.trainDocument(m.Lang.T("Discrepancy list"), file, particulars, m.findings(file), m.correctionsMade(file), m.crops(file))
	document.Landscape = true
	return document
}

func (m Maker) findings(file station.TrainFile) paper.Section {
	l := m.Lang
	table := &paper.Table{Columns: []string{
		l.T("Discrepancy"), l.T("Place in the train"), l.T("Place on the list"), l.T("Wagon number"), l.T("Number seen"),
		l.T("Explanation"), l.T("Accepted by"), l.T("Accepted at"), l.T("Reason"),
	}}
	for _, finding := range file.Review.Findings {
		decision := []paper.Cell{paper.Text(l.T("not accepted"))}
		if accepted := finding.Accepted; accepted != nil {
			decision = []paper.Cell{paper.Text(accepted.By), m.time(accepted.At), paper.Text(accepted.Reason)}
		}
		table.Add(append([]paper.Cell{
			paper.Text(nameOf(l, kindNames, finding.Kind)), unlessZero(finding.Position), unlessZero(finding.ListPosition),
			paper.Code(finding.Number), paper.Code(finding.Seen), paper.Text(l.Sentence(finding.Note)),
		}, decision...)...)
	}
	instead := l.T("The train agrees with its natural list.")
	if file.List == nil {
		instead = l.T("The train has not been compared with a natural list.")
	}
	return tableOr(l.T("Discrepancies"), table, instead)
}

func (m Maker) correctionsMade(file station.TrainFile) paper.Section {
	l := m.Lang
	table := &paper.Table{Columns: []string{
		l.T("Correction"), l.T("Place as the cameras counted"), l.T("The cameras read"), l.T("Number given"),
		l.T("Corrected by"), l.T("Corrected at"), l.T("Reason"),
	}}
	for _, edit := range corrections(file.Edits) {
		original := ""
		sighting, seen := correctedSighting(file, edit)
		if seen {
			original = m.readingName(sighting.Reading)
		}
		table.Add(paper.Text(nameOf(l, correctionNames, edit.Action)), unlessZero(sighting.Position), paper.Code(original),
			paper.Code(edit.Number), paper.Text(edit.By), m.time(edit.At), paper.Text(edit.Reason))
	}
	return tableOr(l.T("Corrections by people"), table, l.T("Nothing was corrected."))
}

// correctedSighting is what the cameras saw of an edit's vehicle, even if that was since removed.
func correctedSighting(file station.TrainFile, edit review.Edit) (rail.Sighting, bool) {
	if edit.Action == review.Add {
		return rail.Sighting{}, false
	}
	if i := slices.IndexFunc(file.Edits, func(maker review.Edit) bool { return maker.NewVehicle() == edit.Vehicle }); i >= 0 {
		return correctedSighting(file, file.Edits[i])
	}
	position, err := strconv.Atoi(edit.Vehicle)
	if err != nil || position < 1 || position > len(file.Train.Vehicles) {
		return rail.Sighting{}, false
	}
	return file.Train.Vehicles[position-1].Sighting, true
}

// crops shows the vehicles with a finding or a correction, by their place as the cameras counted.
func (m Maker) crops(file station.TrainFile) (section paper.Section) {
	concerned := map[int]bool{}
	for _, finding := range file.Review.Findings {
		if finding.Position > 0 {
			for _, source := range file.Review.Vehicles[finding.Position-1].Sources {
				concerned[source] = true
			}
		}
	}
	for _, edit := range corrections(file.Edits) {
		sighting, _ := correctedSighting(file, edit)
		concerned[sighting.Position] = true
	}
	for _, vehicle := range file.Train.Vehicles {
		for _, view := range vehicle.Views {
			path := closestPicture(file.Train.Pictures, vehicle.Position, view.Camera)
			if !concerned[vehicle.Position] || path == "" {
				continue
			}
			if len(section.Pictures) == maxCrops {
				section.Heading = m.Lang.T("What the cameras saw: the first %d pictures", maxCrops)
				return section
			}
			jpeg, _ := os.ReadFile(path) // a picture that is gone shows as such
			caption := m.Lang.T("Vehicle %d, camera %d: %s", vehicle.Position, view.Camera, m.readingName(view.Reading))
			section.Heading, section.Pictures = m.Lang.T("What the cameras saw"), append(section.Pictures, paper.Picture{JPEG: jpeg, Caption: caption})
		}
	}
	return section
}

// closestPicture is the path of the number's crop or, where no number was found, of the whole vehicle.
func closestPicture(pictures []record.Picture, position, camera int) (path string) {
	for _, picture := range pictures {
		if picture.Position == position && picture.Camera == camera && picture.Path != "" && (path == "" || picture.Shows == bus.ShowsNumber) {
			path = picture.Path
		}
	}
	return path
}
