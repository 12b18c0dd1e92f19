package listing

import "maps"

// Trains sorts rows of wagons into lists, by the train and the index that each row or the latest title names.
type Trains struct {
	Drafts  []*Draft
	byName  map[name]*Draft
	current *Draft
}

type name struct{ train, index string }

func nameOf(r Record) name { return name{trainNumber(r.Text(Train)), index(r)} }

// Current is the list that the latest row went to.
func (t *Trains) Current(line int) *Draft {
	if t.current == nil {
		t.Begin(line)
	}
	return t.current
}

// Begin starts a list that has no name yet.
func (t *Trains) Begin(line int) {
	t.current = &Draft{Head: NewRecord(line)}
	t.Drafts = append(t.Drafts, t.current)
}

// Name turns to the train that r names, if it names one. What it leaves out, as merged cells do, stays as it was.
func (t *Trains) Name(r Record) {
	named, held := nameOf(r), nameOf(t.Current(r.Line).Head)
	if named == (name{}) {
		return
	}
	if t.byName == nil {
		t.byName = map[name]*Draft{}
	}
	differ := func(a, b string) bool { return a != "" && b != "" && a != b }
	if differ(named.train, held.train) || differ(named.index, held.index) {
		t.byName[held] = t.current
		if t.current = t.byName[named]; t.current == nil {
			t.Begin(r.Line)
		}
	}
	naming := maps.Clone(r.Values)
	maps.DeleteFunc(naming, func(key string, _ Value) bool { _, names := trainHeadings[key]; return !names })
	maps.Copy(t.current.Head.Values, naming)
}

// Add gives a wagon to its train.
func (t *Trains) Add(wagon Record) error {
	t.Name(wagon)
	return t.current.Add(wagon)
}
