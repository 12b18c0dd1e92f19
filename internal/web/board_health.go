package web

import (
	"cmp"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/words"
)

var postPartTitles = map[string]string{
	"camera": words.Key("Camera"), "device": words.Key("Device"), "reader": words.Key("Number reader"),
	"disk": words.Key("Disk"), "clock": words.Key("Clock"),
}

var partConditionTitles = map[string]string{
	bus.Sound: words.Key("Working"), "dead": words.Key("No picture"), "frozen": words.Key("Picture frozen"),
	"dark": words.Key("Too dark"), "blocked": words.Key("View blocked"), "damaged": words.Key("Recording damaged"),
	"down": words.Key("Not connected"), "failed": words.Key("Has failed"), "nearly_full": words.Key("Nearly full"),
	"skewed": words.Key("Wrong time"),
}

type postLine struct {
	station.PostHealth
	Lines []postPartLine
}

type postPartLine struct {
	station.PartHealth
	Title, State string
	Faulty       bool
}

// postLines keeps the words of a newer post, which this release cannot translate.
func postLines(posts []station.PostHealth) []postLine {
	lines := make([]postLine, len(posts))
	for i, post := range posts {
		lines[i].PostHealth = post
		for _, part := range post.Parts {
			lines[i].Lines = append(lines[i].Lines, postPartLine{
				PartHealth: part, Faulty: part.Condition != bus.Sound,
				Title: cmp.Or(postPartTitles[part.Kind], part.Kind), State: cmp.Or(partConditionTitles[part.Condition], part.Condition),
			})
		}
	}
	return lines
}
