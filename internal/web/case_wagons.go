package web

import (
	"context"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/rail"
)

type casePicture struct {
	Address string
	Camera  int
	Shows   bus.Shows
}

// casePictures returns the cameras' pictures by the key of their vehicle, whole views first.
func (s *Server) casePictures(ctx context.Context, trainID string) (map[string][]casePicture, error) {
	if trainID == "" {
		return nil, nil
	}
	file, err := s.station.TrainFile(ctx, trainID)
	byPosition, byVehicle := map[int][]casePicture{}, map[string][]casePicture{}
	for _, shows := range []bus.Shows{bus.ShowsVehicle, bus.ShowsFill, bus.ShowsNumber} {
		for _, picture := range file.Train.Pictures {
			if picture.Shows == shows && picture.Path != "" {
				address := "/api/v1/trains/" + trainID + "/pictures/" + picture.SHA256
				byPosition[picture.Position] = append(byPosition[picture.Position], casePicture{address, picture.Camera, shows})
			}
		}
	}
	for _, vehicle := range file.Review.Vehicles {
		for _, position := range vehicle.Sources {
			byVehicle[vehicle.Key] = append(byVehicle[vehicle.Key], byPosition[position]...)
		}
	}
	return byVehicle, err
}

// caseWagon is a wagon with what its waybills and the cameras say of it.
type caseWagon struct {
	border.Wagon
	Pictures                 []casePicture
	Waybills                 []string
	Goods, Seals, Containers []string
	NetKg                    int
	Verdict                  border.Verdict
	Held, Blocked, Off       bool
	// Verbs are the moves that it can take when ticked.
	Verbs string
}

// Wagons returns all of the train's, those taken off included.
func (c *caseScreen) Wagons() []caseWagon { return c.wagonsUnder(c.Facts.Waybills) }

func (c *caseScreen) wagonsUnder(waybills []border.Waybill) []caseWagon {
	wagons, places := []caseWagon{}, map[rail.Number]int{}
	held, blocking := c.HeldWagons(), c.Blocking()
	for _, wagon := range c.Facts.Wagons {
		if _, twice := places[wagon.Number]; twice {
			continue
		}
		w := caseWagon{Wagon: wagon, Pictures: c.pictures[wagon.Vehicle], Verdict: c.Verdicts[wagon.Number], Held: slices.Contains(held, wagon.Number)}
		w.Blocked = slices.ContainsFunc(blocking, func(check border.Check) bool { return check.Wagon == wagon.Number })
		w.Verbs = "draw_act refuse_wagons detach_wagons hold"
		switch w.Verdict.Outcome {
		case border.Refused, border.Detached:
			w.Off, w.Verbs = true, "restore_wagons"
		case "":
			w.Verbs += " accept_wagons"
		}
		places[wagon.Number], wagons = len(wagons), append(wagons, w)
	}
	for _, attached := range waybills {
		_, unlinked := c.Unlinked[attached.Key]
		for _, load := range attached.Waybill.Wagons {
			if i, found := places[load.Number]; found && !load.Removed && !unlinked {
				wagons[i].add(attached.Key, load)
			}
		}
	}
	return wagons
}

func (w *caseWagon) add(key string, load customs.WaybillWagon) {
	w.Waybills, w.Seals, w.NetKg = border.AppendNew(w.Waybills, key), border.AppendNew(w.Seals, load.Seals...), w.NetKg+load.NetKg
	for _, container := range load.Containers {
		w.Containers, w.Seals = border.AppendNew(w.Containers, container.Number), border.AppendNew(w.Seals, container.Seals...)
	}
	for _, goods := range load.AllGoods() {
		w.Goods = border.AppendNew(w.Goods, strings.TrimSpace(goods.Name))
	}
}

// TookOff reports whether any wagon has been refused or detached.
func (c *caseScreen) TookOff() bool {
	return slices.ContainsFunc(c.Acts, func(act border.Act) bool { return act.Outcome != "" })
}
