package reports

import (
	"cmp"
	"regexp"

	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
)

func closedBy(file station.TrainFile) string {
	if file.Review.Closed == nil {
		return ""
	}
	return file.Review.Closed.By
}

func (m Maker) officeSignatures(operator string) paper.Section {
	return paper.Section{Signatures: []paper.Signature{
		{Role: m.Lang.T("Operator of the technical office"), Name: operator}, {Role: m.Lang.T("Station duty officer")},
	}}
}

func (m Maker) trainDocument(title string, file station.TrainFile, sections ...paper.Section) paper.Document {
	document := m.newDocument(title, append(sections, m.officeSignatures(closedBy(file)))...)
	document.Subtitle = m.Lang.T("Train with no number")
	if name := paper.Joined(" · ", file.Review.Train, file.Review.Index); name != "" {
		document.Subtitle = m.Lang.T("Train %s", name)
	}
	if file.Review.State != review.Done {
		document.Stamp = m.Lang.T("DRAFT")
	}
	return document
}

func (m Maker) passageFields(file station.TrainFile) []paper.Field {
	return []paper.Field{
		{Label: m.Lang.T("Time of passing"), Value: m.time(file.Train.PassedAt)},
		{Label: m.Lang.T("Post and track"), Value: paper.Text(placeName(file.Train.Post, file.Train.Track))},
		{Label: m.Lang.T("Movement"), Value: paper.Text(nameOf(m.Lang, movementNames, file.Train.Movement))},
		{Label: m.Lang.T("Outcome"), Value: paper.Text(m.stateName(file.Review.State, closedBy(file)))},
	}
}

var unsafeInFileName = regexp.MustCompile(`[^0-9A-Za-z-]`)

// FileName is that of a train's report, without an extension.
func (m Maker) FileName(report string, file station.TrainFile) string {
	train := unsafeInFileName.ReplaceAllString(cmp.Or(file.Review.Train, file.Review.Index), "")
	name := paper.Joined("-", report, train, file.Train.PassedAt.In(m.Zone).Format("20060102T1504"))
	if file.Review.State != review.Done {
		name += "-draft"
	}
	return name
}
