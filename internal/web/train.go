package web

import (
	"html/template"
	"math"
	"net/http"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/web/trainview"
	"github.com/wagongate/wagongate/internal/words"
)

func init() {
	register(func(s *Server) {
		s.page("/trains/{id}", office, s.trainPage)
		s.addFuncs(trainFuncs)
	})
}

func (s *Server) trainPage(r *http.Request) (page, error) {
	file, err := s.station.TrainFile(r.Context(), r.PathValue("id"))
	if err != nil {
		return page{}, err
	}
	lang := languageOf(r.Context())
	title := lang.T("Train of %s", s.when(file.Train.PassedAt))
	if file.Review.Train != "" {
		title = lang.T("Train %s", file.Review.Train)
	}
	return page{Template: "train", Title: title, Data: trainview.New(file), Live: true, Section: boardPath}, nil
}

func trainFuncs(lang words.Language) template.FuncMap {
	return template.FuncMap{
		"markedDigits":  trainview.Digits,
		"basisMark":     trainview.BasisMark,
		"findingTitle":  trainview.KindTitle,
		"usualReasons":  trainview.Reasons,
		"listedFigure":  func(figure float64) string { return shortDecimal(lang, figure) },
		"loadPlusTare":  func(load, tare float64) string { return shortDecimal(lang, load+tare) },
		"weighedTonnes": func(kg int) string { return shortDecimal(lang, float64(kg)/1000) },
	}
}

func shortDecimal(lang words.Language, figure float64) string {
	text := strconv.FormatFloat(math.Round(figure*1000)/1000, 'f', -1, 64)
	if lang == words.Ukrainian {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}
