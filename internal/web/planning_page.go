package web

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/planning"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

const planningDays = 30

var planningTabTitles = map[string]string{
	planning.Capacity: words.Key("More traffic"), planning.Simulate: words.Key("Simulation"),
	"inspection": words.Key("Inspection crews"), "hump": words.Key("The hump"), "locomotives": words.Key("Locomotives"),
	"departure": words.Key("Paths"), "accumulation": words.Key("Accumulating"), "formation": words.Key("Forming trains"),
	"tracks": words.Key("Track use"), "throat": words.Key("Throat"), "shunting": words.Key("Shunting"),
}

type planningView struct {
	Topic yard.Topic
	Path  string
	Tabs  []reportChoice
	// Query fills the period's fields.
	Query                       url.Values
	UsesRecord, UsesDestination bool
	History                     *planning.History
	Fields                      []planningField
	// Basis says where the inputs came from, and RecordNotes what the record lacks.
	Basis       string
	RecordNotes []string
	Problems    []string

	Answer *planning.Answer
	Needs  []planningNeed
	Loads  []loadBar
	Waits  []waitBar
	Plots  []plotView
}

type planningField struct {
	planning.Given
	Invalid bool
}

// planningNeed is a figure of the capacity question, beside what the station has.
type planningNeed struct {
	Figure yard.Figure
	Have   float64
	Short  bool
}

func (s *Server) planningPage(r *http.Request) (page, error) {
	topics, lang := planning.Topics(), languageOf(r.Context())
	i := slices.IndexFunc(topics, func(t yard.Topic) bool { return t.Name == cmp.Or(r.PathValue("topic"), planning.Capacity) })
	if i < 0 {
		return page{}, errNoSuchPage
	}
	topic := topics[i]
	view := &planningView{
		Topic: topic, Path: planningTab(topic.Name), Query: s.planningQuery(r, topic),
		UsesRecord: planning.UsesRecord(topic), UsesDestination: planning.UsesDestination(topic),
	}
	shown := page{Template: "planning", Title: lang.T("Planning") + " · " + lang.T(topic.Title), Data: view}
	view.offerTabs(topics, r.URL.Query())
	question, err := s.planningQuestion(r, topic, view.Query)
	if question.Examples = true; fault.CodeOf(err) == fault.Invalid {
		view.Problems = []string{capital(lang.Sentence(err.Error()))}
		view.offerFields(question, planning.Answer{}, nil)
	} else if err != nil {
		return page{}, err
	} else {
		view.answer(question, lang)
	}
	if view.Problems != nil {
		shown.Status = http.StatusUnprocessableEntity
	}
	return shown, nil
}

// planningQuery keeps what the topic can use, and fills in what a first visit leaves out.
func (s *Server) planningQuery(r *http.Request, topic yard.Topic) url.Values {
	asked, query := r.URL.Query(), url.Values{}
	if today := s.station.Now().In(s.zone); !asked.Has("from") && !asked.Has("to") {
		asked.Set("from", today.AddDate(0, 0, 1-planningDays).Format(time.DateOnly))
		asked.Set("to", today.Format(time.DateOnly))
	}
	if topic.Name == planning.Capacity && !asked.Has("growth") {
		asked.Set("growth", "20")
	}
	if asked.Get("from") == "" {
		asked.Del("destination")
	}
	for _, name := range recordParameters(topic) {
		query.Set(name, asked.Get(name))
	}
	for _, input := range topic.Inputs {
		if text := strings.TrimSpace(asked.Get(input.Name)); text != "" {
			query.Set(input.Name, text)
		}
	}
	return query
}

// offerTabs carries the period to every tab, and the station's description between the two that share it.
func (v *planningView) offerTabs(topics []yard.Topic, asked url.Values) {
	whole := func(topic yard.Topic) bool { return topic.Name == planning.Capacity || topic.Name == planning.Simulate }
	for _, topic := range topics {
		query := url.Values{}
		if asked.Has("from") {
			query["from"], query["to"] = asked["from"], asked["to"]
		}
		for _, input := range topic.Inputs {
			if whole(topic) && whole(v.Topic) && v.Query.Has(input.Name) {
				query[input.Name] = v.Query[input.Name]
			}
		}
		address := url.URL{Path: planningTab(topic.Name), RawQuery: query.Encode()}
		v.Tabs = append(v.Tabs, reportChoice{address.String(), planningTabTitles[topic.Name], topic.Name == v.Topic.Name})
	}
}

func (v *planningView) answer(question planning.Question, lang words.Language) {
	v.History, v.RecordNotes = question.History, question.RecordNotes(lang)
	answer, err := question.Answer()
	if err != nil && question.History != nil && !blamesTyped(err, question) {
		// The record's values need not suit the example's.
		without := question
		without.History = nil
		if plain, plainErr := without.Answer(); plainErr == nil {
			v.RecordNotes = append([]string{lang.T("The record is not used, because its values do not suit the other inputs.")}, wordProblems(err, v.Topic, lang)...)
			question, answer, err = without, plain, nil
		}
	}
	v.offerFields(question, answer, err)
	if err != nil {
		v.Problems = wordProblems(err, v.Topic, lang)
		return
	}
	v.Answer, v.Basis = &answer, planningBasis(answer)
	v.Needs, v.Loads, v.Waits = planningNeeds(answer), loadBars(answer.Elements), waitBars(answer.Stages)
	for _, plot := range question.Plots(answer) {
		v.Plots = append(v.Plots, drawPlot(plot))
	}
}

func blamesTyped(err error, question planning.Question) bool {
	return slices.ContainsFunc(planning.Problems(err), func(problem yard.InputError) bool {
		return slices.ContainsFunc(problem.Inputs, func(name string) bool { return question.Typed[name] != "" })
	})
}

func (v *planningView) offerFields(question planning.Question, answer planning.Answer, err error) {
	for _, given := range question.Inputs() {
		if i := slices.IndexFunc(answer.Inputs, func(used planning.Given) bool { return used.Name == given.Name }); i >= 0 {
			given = answer.Inputs[i]
		} else if answer.Figures != nil && given.Source != planning.Typed {
			given.Text, given.Source = "", ""
		}
		invalid := slices.ContainsFunc(planning.Problems(err), func(p yard.InputError) bool { return slices.Contains(p.Inputs, given.Name) })
		v.Fields = append(v.Fields, planningField{given, invalid})
	}
}

func wordProblems(err error, topic yard.Topic, lang words.Language) (problems []string) {
	for _, problem := range planning.Problems(err) {
		var labels []string
		for _, input := range topic.Inputs {
			if slices.Contains(problem.Inputs, input.Name) {
				labels = append(labels, lang.T(input.Label))
			}
		}
		problems = append(problems, strings.Join(labels, "; ")+": "+lang.Sentence(problem.Problem))
	}
	return problems
}

func planningBasis(answer planning.Answer) string {
	has := func(source planning.Source) bool {
		return slices.ContainsFunc(answer.Inputs, func(given planning.Given) bool { return given.Source == source })
	}
	switch {
	case has(planning.Record) && has(planning.Example):
		return words.Key("From the station's record, with the worked example's values for the rest. Type this station's own over them.")
	case has(planning.Record):
		return words.Key("From the station's record, with defaults for what it does not show.")
	case has(planning.Example) || answer.Elements != nil || answer.Stages != nil:
		return words.Key("What is not typed comes from the worked example, not from this station.")
	}
	return ""
}

func planningNeeds(answer planning.Answer) (needs []planningNeed) {
	for _, figure := range answer.Figures {
		if input, found := strings.CutSuffix(figure.Name, "_needed"); found && input != "crews" {
			have, _ := answer.Number(strings.ReplaceAll(input, "_", "-"))
			needed, enough := figure.Value.(float64)
			needs = append(needs, planningNeed{figure, have, !enough || needed > have})
		}
	}
	return needs
}
