package web

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

const planningPath = "/planning"

func init() {
	register(func(s *Server) {
		s.nav(120, words.Key("Planning"), planningPath)
		s.addFuncs(planningFuncs)
		s.page(planningPath, office, s.planningPage)
		s.page(planningPath+"/{topic}", office, s.planningPage)
		operation(s, "GET /api/v1/planning", office, "The planning topics, with their inputs", listPlanningTopics)
		for _, topic := range planning.Topics() {
			var query []string
			for _, input := range topic.Inputs {
				query = append(query, input.Name)
			}
			s.download("GET /api/v1/planning/"+topic.Name, office, topic.Title+": the figures, with their formulas and inputs", "application/json",
				func(w http.ResponseWriter, r *http.Request) error { return s.sendPlanningAnswer(w, r, topic) }, append(query, recordParameters(topic)...)...)
		}
	})
}

type planningTopics struct {
	Topics []yard.Topic `json:"topics"`
}

func listPlanningTopics(context.Context, *none) (planningTopics, error) {
	return planningTopics{planning.Topics()}, nil
}

// recordParameters are those that say what to take from the record.
func recordParameters(topic yard.Topic) []string {
	switch {
	case planning.UsesDestination(topic):
		return []string{"from", "to", "destination"}
	case planning.UsesRecord(topic):
		return []string{"from", "to"}
	}
	return nil
}

// planningQuestion reads the record if the query has a period. The question is usable even with an error.
func (s *Server) planningQuestion(r *http.Request, topic yard.Topic, query url.Values) (question planning.Question, err error) {
	now := s.station.Now().In(s.zone)
	question = planning.Question{Topic: topic, Typed: map[string]string{}, Midnight: time.Date(now.Year(), now.Month(), now.Day()+1, 0, 0, 0, 0, s.zone)}
	for name := range query {
		question.Typed[name] = query.Get(name)
	}
	asked := ""
	for _, name := range recordParameters(topic) {
		asked += question.Typed[name]
		delete(question.Typed, name)
	}
	if asked == "" {
		return question, nil
	}
	reading := planning.Reading{Station: s.settings.Name, Now: now, Destination: query.Get("destination")}
	if reading.Period, err = planning.ParsePeriod(s.reportMaker(r), query.Get("from"), query.Get("to")); err == nil {
		question.History, err = record.Read(r.Context(), s.station.Record(), func(tx *record.Tx) (*planning.History, error) { return reading.History(tx, topic) })
	}
	return question, err
}

func (s *Server) sendPlanningAnswer(w http.ResponseWriter, r *http.Request, topic yard.Topic) error {
	question, err := s.planningQuestion(r, topic, r.URL.Query())
	if err != nil {
		return err
	}
	answer, err := question.Answer()
	if err != nil {
		lang := languageOf(r.Context())
		var problems []string
		for _, problem := range planning.Problems(err) {
			problems = append(problems, strings.Join(problem.Inputs, ", ")+": "+lang.Sentence(problem.Problem))
		}
		return fault.New(fault.Invalid, "%s", strings.Join(append(problems, question.RecordNotes(lang)...), "; "))
	}
	w.Header().Set("Content-Type", "application/json")
	return json.NewEncoder(w).Encode(question.Fields(answer))
}

func planningTab(topic string) string {
	return cmp.Or(map[string]string{planning.Capacity: planningPath}[topic], planningPath+"/"+topic)
}
