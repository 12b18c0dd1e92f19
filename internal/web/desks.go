package web

import (
	"net/http"
	"slices"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/words"
)

const desksPath = "/desks"

var (
	deskRoles = []border.Role{border.Agent, border.Clerk, border.Declarant, border.Inspector}
	deskStaff = only(access.Agent, access.Clerk, access.Declarant, access.Inspector)
)

func init() {
	register(func(s *Server) {
		s.nav(150, words.Key("Desks"), desksPath)
		s.page(desksPath, deskStaff, func(r *http.Request) (page, error) {
			desk, _ := ownDesk(userOf(r.Context()))
			return page{Redirect: desksPath + "/" + string(desk)}, nil
		})
		s.page(desksPath+"/{desk}", office, s.deskPage)
		s.page("/border/of/{train}", office, s.caseOfTrainPage)
	})
}

// ownDesk returns the first desk that a user was given, and with none the agent's.
func ownDesk(user access.User) (desk border.Role, given bool) {
	i := slices.IndexFunc(deskRoles, func(role border.Role) bool { return user.Has(access.Role(role)) })
	return deskRoles[max(i, 0)], i >= 0
}

// deskQueue is a desk's trains in the clearance's order, which is by time left.
type deskQueue struct {
	Role border.Role
	// Now are those with work for the desk, and Later those that will have.
	Now, Later []deskLine
}

type deskLine struct {
	border.Summary
	Tasks []border.StepStatus
}

func queueOf(role border.Role, cases []border.Summary) deskQueue {
	queue := deskQueue{Role: role}
	for _, summary := range cases {
		steps := func(progress ...border.Progress) []border.StepStatus {
			return slices.DeleteFunc(slices.Clone(summary.Steps), func(s border.StepStatus) bool { return s.Role != role || !slices.Contains(progress, s.Progress) })
		}
		if slices.Contains(summary.Desks, role) {
			queue.Now = append(queue.Now, deskLine{summary, steps(border.Ready, border.Working)})
		} else if later := steps(border.Later); len(later) > 0 {
			queue.Later = append(queue.Later, deskLine{summary, later[:1]})
		}
	}
	return queue
}

var deskTasks = map[border.Step]string{
	border.StepNotice: words.Key("Notify the inspectors"), border.StepWaybills: words.Key("Put the waybills in order"),
	border.StepDeclaration: words.Key("Declare the consignments"), border.StepLists: words.Key("Issue the lists"),
	border.StepHandover: words.Key("Hand the train over"), border.StepInspection: words.Key("Inspect the train"),
	border.StepAcceptance: words.Key("Accept the wagons"), border.StepDecision: words.Key("Decide on the consignments"),
	border.StepRelease: words.Key("Release the train"), border.StepCharges: words.Key("Work out the charges"),
}

// Task words a step as something to do.
func (deskLine) Task(step border.Step) string { return deskTasks[step] }

// Take is the action that starts the first task, or nil if there is none or the user is at it already.
func (l deskLine) Take(login string) *border.Action {
	if len(l.Tasks) == 0 || slices.Contains(l.Workers(l.Tasks[0].Step), login) {
		return nil
	}
	return &border.Action{Verb: "start", Step: l.Tasks[0].Step}
}

type deskScreen struct {
	deskQueue
	Desks    []deskQueue
	Caseless station.Caseless
	// Mine reports that the user may work at this desk.
	Mine bool
}

func (s *Server) deskPage(r *http.Request) (page, error) {
	ctx, role := r.Context(), border.Role(r.PathValue("desk"))
	if !slices.Contains(deskRoles, role) {
		return page{}, errNoSuchPage
	}
	clearance, err := s.station.Clearance(ctx)
	screen := deskScreen{deskQueue: queueOf(role, clearance.Active), Mine: userOf(ctx).Can(access.Role(role))}
	for _, desk := range deskRoles {
		screen.Desks = append(screen.Desks, queueOf(desk, clearance.Active))
	}
	if role == border.Agent && err == nil {
		screen.Caseless, err = s.station.Caseless(ctx)
	}
	return page{Template: "desk", Title: languageOf(ctx).T(role.Title()), Data: screen, Live: true}, err
}

func (s *Server) caseOfTrainPage(r *http.Request) (page, error) {
	ctx, trainID := r.Context(), r.PathValue("train")
	id, err := s.station.CaseOfTrain(ctx, trainID)
	if id != "" || err != nil {
		return page{Redirect: "/border/" + id}, err
	}
	file, err := s.station.TrainFile(ctx, trainID)
	data := map[string]string{"ID": trainID, "Train": file.Review.Train}
	return page{Template: "desk-open", Title: languageOf(ctx).T("This train has no border case"), Data: data, Section: caseSection(r)}, err
}
