package station

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

func coalFor(number string, route customstest.Route, wagons []rail.Number) customs.Waybill {
	return customstest.Waybill(number, epoch, route, customstest.Coal, wagons...)
}

func (r *rig) addWaybill(waybill customs.Waybill) bus.WaybillReceipt {
	r.t.Helper()
	receipts, err := r.AddWaybills(r.ctx, "test", "clerk", customstest.UZXML(waybill))
	r.must(err)
	return receipts[0]
}

func (r *rig) activeCases() []border.Summary {
	r.t.Helper()
	clearance, err := r.Clearance(r.ctx)
	r.must(err)
	return clearance.Active
}

func (r *rig) view(id string) *border.View {
	r.t.Helper()
	view, err := r.Case(r.ctx, id)
	r.must(err)
	return view
}

func (r *rig) act(id string, action border.Action) {
	r.t.Helper()
	action.Reason = "as found"
	r.must(r.Act(r.ctx, id, Request{Action: action}, "desk", []border.Role{border.Admin}))
}

func (r *rig) do(id, verbs string) {
	r.t.Helper()
	for verb := range strings.FieldsSeq(verbs) {
		r.act(id, border.Action{Verb: border.Verb(verb)})
	}
}

// borderTrain returns the case of a train that has passed with its list and one waybill.
func (r *rig) borderTrain(route customstest.Route, wagons []rail.Number) string {
	r.t.Helper()
	r.addWaybill(coalFor("101", route, wagons))
	r.addList(1, 2, wagons)
	id, err := r.CaseOfTrain(r.ctx, r.pass("north", wagons))
	r.must(err)
	return id
}

const wholeImport = "notify declare issue_lists hand_over finish_inspection accept_wagons release release_train charge"

func TestWaybillListAndTrainMeetInOneCaseInAnyOrder(t *testing.T) {
	for _, order := range []string{"wlt", "wtl", "lwt", "ltw", "twl", "tlw"} {
		t.Run(order, func(t *testing.T) {
			r, wagons := newRig(t), customstest.Numbers(1, 4)
			for _, arrival := range order {
				switch arrival {
				case 'w':
					r.addWaybill(coalFor("101", customstest.Import, wagons))
				case 'l':
					r.addList(1, 2, wagons)
				default:
					r.pass("north", wagons)
				}
			}
			r.pass("south", wagons)
			cases := r.activeCases()
			if len(cases) != 1 || cases[0].State != border.StateArrived || cases[0].Regime != border.Import || cases[0].Consignments != 1 || cases[0].Train != "2001" {
				t.Fatalf("%+v", cases)
			}
			r.do(cases[0].ID, wholeImport)
		})
	}
}

func TestPaperworkDoneAheadStandsWhenTheTrainComes(t *testing.T) {
	r, wagons := newRig(t), customstest.Numbers(1, 4)
	r.addList(1, 2, wagons)
	r.addWaybill(coalFor("101", customstest.Import, wagons))
	id := r.activeCases()[0].ID
	r.do(id, "notify declare")
	r.addList(1, 3, wagons)
	r.wait(time.Hour)
	train := r.pass("north", unreadAt(wagons, 1))
	if view := r.view(id); !view.Consignments[0].Declared() || len(view.Aboard) != 4 || view.Waiting().Role != border.Operator {
		t.Fatalf("%+v", view.Summary())
	}
	r.edit(train, review.Change{Action: review.SetNumber, Vehicle: "2", Number: wagons[1]}, review.Change{Action: review.Close})
	r.do(id, "issue_lists hand_over finish_inspection accept_wagons release release_train")
	r.edit(train, review.Change{Action: review.Undo})
	if view := r.view(id); view.Released != nil || !slices.ContainsFunc(view.Spans, func(s border.Span) bool { return slices.Contains(s.By, "operator") }) {
		t.Errorf("%+v", view.Summary())
	}
}

func TestARepeatActsOnce(t *testing.T) {
	r, wagons := newRig(t), customstest.Numbers(1, 4)
	id := r.borderTrain(customstest.Import, wagons)
	request := Request{ID: "click-1", Action: border.Action{Verb: "draw_act", Wagons: wagons[:1], Reason: "dented"}}
	amendment := []border.Amendment{{Field: "consignee/name", Value: "Example Two"}}
	key := coalFor("101", customstest.Import, wagons).Key()
	for range 2 {
		r.must(r.Act(r.ctx, id, request, "agent", []border.Role{border.Agent}))
		r.must(r.CorrectWaybill(r.ctx, key, 1, amendment, "typo", "clerk"))
		if receipt := r.addWaybill(coalFor("101", customstest.Import, wagons)); receipt.Outcome != bus.Duplicate {
			t.Errorf("%+v", receipt)
		}
	}
	file, err := r.WaybillFile(r.ctx, key)
	r.must(err)
	r.wantFile(file.Versions[0].Original, customstest.UZXML(coalFor("101", customstest.Import, wagons)))
	if view := r.view(id); len(view.Acts) != 1 || len(file.Corrections) != 1 || view.Consignments[0].Waybill.Consignee.Name != "Example Two" {
		t.Errorf("%+v %+v", view.Acts, file.Corrections)
	}
	amendment[0].Value = "Example Three"
	if err := r.CorrectWaybill(r.ctx, key, 1, amendment, "typo", "second clerk"); fault.CodeOf(err) != fault.Conflict {
		t.Errorf("got %v", err)
	}
}

func TestAHoldFollowsADetachedWagonAndASpentWaybillDoesNot(t *testing.T) {
	r, wagons := newRig(t), customstest.Numbers(1, 4)
	id := r.borderTrain(customstest.Import, wagons)
	r.act(id, border.Action{Verb: "hold", Wagons: wagons[:1]})
	r.act(id, border.Action{Verb: "detach_wagons", Wagons: wagons[:1]})
	r.do(id, wholeImport)
	r.wait(5 * 24 * time.Hour)
	next := r.addList(2, 7, wagons[:2])
	nextID, err := r.OpenCase(r.ctx, record.Subject{ListID: next.ID}, border.Import, "agent")
	r.must(err)
	kinds := func() (found string) {
		for _, check := range r.view(nextID).Blocking() {
			found += fmt.Sprint(check.Kind, "@", slices.Index(wagons, check.Wagon), " ")
		}
		return found
	}
	if got := kinds(); got != "held@0 no_waybill@1 " {
		t.Errorf("got %q", got)
	}
	r.act(id, border.Action{Verb: "lift", Holds: []int{1}})
	if got := kinds(); got != "no_waybill@1 " || r.view(id).State != border.StateClosed {
		t.Errorf("got %q", got)
	}
}

func TestTransitByFolderAndNATS(t *testing.T) {
	r, wagons := newRig(t), customstest.Numbers(1, 4)
	r.addList(1, 2, wagons)
	r.must(os.WriteFile(r.folder.Path("inbox/waybills/one.edi"), customstest.IFTMIN(coalFor("101", customstest.Transit, wagons)), 0o600))
	r.eventually("a case", func() bool { return len(r.activeCases()) == 1 })
	id, declare := r.activeCases()[0].ID, Request{Action: border.Action{Verb: "declare"}}
	if err := r.Act(r.ctx, id, declare, "declarant", []border.Role{border.Declarant}); fault.CodeOf(err) != fault.Invalid || len(r.view(id).Documents) > 0 {
		t.Fatalf("with no offices or guarantee: %v", err)
	}
	declare.Transit = new(customstest.Declaration("", time.Time{}))
	r.must(r.Act(r.ctx, id, declare, "declarant", []border.Role{border.Declarant}))
	content, _, err := r.Document(r.ctx, id, 1)
	r.must(err)
	lrn, mrn := r.view(id).Consignments[0].Declaration.Reference, customstest.MRN(epoch, 1)
	if !strings.Contains(content.Message, "<LRN>"+lrn+"</LRN>") {
		t.Fatal(content.Message)
	}
	conn := r.connect()
	for _, test := range []struct {
		subject string
		file    []byte
		want    string
	}{
		{"customs.add", customstest.Accepted(lrn, mrn, epoch), `"changed":true`},
		{"customs.add", customstest.Accepted(lrn, mrn, epoch), `"changed":false`},
		{"customs.add", customstest.Released("OTHER-1", mrn, epoch), `no transit declaration`},
		{"customs.add", customstest.Released(lrn, mrn, epoch), `"changed":true`},
		{"waybills.add", []byte("<uz-rwc-doc>\n<a></b>"), `line 2`},
		{"waybills.add", customstest.CSV(coalFor("102", customstest.Import, customstest.Numbers(9, 1))), `"outcome":"stored"`},
	} {
		reply, err := conn.RequestWithContext(r.ctx, "wagongate.main."+test.subject, test.file)
		if r.must(err); !bytes.Contains(reply.Data, []byte(test.want)) {
			t.Errorf("got %s, want %s", reply.Data, test.want)
		}
	}
	if c := r.view(id).Consignments[0]; !c.Declared() || c.Declaration.Number != mrn || len(r.refusals()) != 2 {
		t.Errorf("%+v %+v", c.Declaration, r.refusals())
	}
}

func TestADirectoryIsCheckedAgainstOpenCases(t *testing.T) {
	r := newRig(t)
	id := r.borderTrain(customstest.Import, customstest.Numbers(1, 4))
	_, err := r.ImportDirectory(r.ctx, customs.DirectoryETSNG, []byte("code,name\n421034,Wagons\n"), "clerk")
	r.must(err)
	if !slices.ContainsFunc(r.view(id).Checks, func(c border.Check) bool { return c.Kind == "cargo_unknown" }) {
		t.Errorf("%+v", r.view(id).Checks)
	}
}

func TestTheAuditSaysWhereTheRecordWasTamperedWith(t *testing.T) {
	clustertest.OnlyOnSQLite(t)
	r, wagons := newRig(t), customstest.Numbers(1, 4)
	key := r.addWaybill(coalFor("101", customstest.Import, wagons)).Key
	r.addList(1, 2, wagons)
	train := r.report("north", "one", traintest.Passage(wagons, epoch))
	r.edit(train, review.Change{Action: review.SetNumber, Vehicle: "1", Number: wagons[0]}, review.Change{Action: review.Close})
	r.must(r.CorrectWaybill(r.ctx, key, 1, []border.Amendment{{Field: "distance_km", Value: "300"}}, "typo", "clerk"))
	id := r.activeCases()[0].ID
	r.act(id, border.Action{Verb: "draw_act", Wagons: wagons[:1]})
	r.do(id, wholeImport)
	if act, _, err := r.Document(r.ctx, id, 1); err != nil || len(act.Sheets["uk"].Sections[3].Pictures) != 2 {
		t.Errorf("the act lacks the camera's pictures: %v", err)
	}
	run := func(folder, head string) audit.Report {
		db, err := record.OpenReadOnly(r.ctx, folder)
		r.must(err)
		report, err := record.Read(r.ctx, db, func(tx *record.Tx) (audit.Report, error) { return audit.Run(tx, "main", r.PublicKey(), head) })
		r.must(err)
		r.must(db.Close())
		return report
	}
	r.stop()
	sound := run(r.settings.Data, "")
	if len(sound.Breaks) > 0 || sound.Documents != 7 {
		t.Fatalf("%+v", sound)
	}
	const unguard = `DROP TRIGGER ledger_unchanged; DROP TRIGGER ledger_kept; DROP TRIGGER documents_frozen; `
	for statement, want := range map[string]string{
		`UPDATE ledger SET entry = replace(entry, 'clerk', 'agent') WHERE sequence = 1`:    `"log entry 1","cause":"it was changed`,
		`DELETE FROM ledger WHERE sequence = 3`:                                            `"log entry 4","cause":"entries 3 to 3 are missing`,
		`DELETE FROM ledger WHERE sequence = (SELECT max(sequence) FROM ledger)`:           `cut short`,
		`UPDATE documents SET content = replace(content, '2001', '2002') WHERE serial = 2`: id + `/2","cause":"its content does not match`,
		`DELETE FROM documents WHERE serial = 3`:                                           id + `/3","cause":"log entry`,
		`UPDATE cases SET document = replace(document, 'desk', 'other')`:                   `"case ` + id,
		`UPDATE edits SET document = replace(document, 'operator', 'other')`:               `"edit ` + train + `/1"`,
		`UPDATE waybill_corrections SET document = replace(document, '300', '30')`:         `"correction ` + key + `/1"`,
		`UPDATE waybill_versions SET original = 'keys/station.pub'`:                        `was changed`,
	} {
		folder := t.TempDir()
		r.must(os.CopyFS(folder, os.DirFS(r.settings.Data)))
		db, err := sql.Open("sqlite", filepath.Join(folder, "station.db"))
		r.must(err)
		if _, err := db.Exec(`DELETE FROM ledger`); err == nil {
			t.Fatal("the log can be emptied")
		}
		_, err = db.Exec(unguard + statement)
		r.must(err)
		r.must(db.Close())
		if got, _ := json.Marshal(run(folder, sound.Head).Breaks); !strings.Contains(string(got), want) {
			t.Errorf("%s:\n got %s\nwant %s", statement, got, want)
		}
	}
	r.must(os.Remove(filepath.Join(r.settings.Data, privateKeyFile)))
	if _, err := Start(r.ctx, r.settings, Options{}); err == nil || !strings.Contains(err.Error(), "restore it from a backup") {
		t.Errorf("with its key lost: %v", err)
	}
}
