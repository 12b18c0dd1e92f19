package reconcile

import "slices"

// step is a wagon, a vehicle, or both in one place.
type step struct {
	wagon   *wagon
	vehicle *vehicle
}

// align finds the direction and the pairing that explain the train at the least cost.
func (c *comparison) align() {
	rows, columns := c.rows(), c.columns()
	steps, forward := cheapestSteps(rows, columns)
	slices.Reverse(rows)
	// Only real evidence turns a train round, not the nudges that settle ties.
	if turned, backward := cheapestSteps(rows, columns); backward < forward-change/20 {
		steps, c.reversed = turned, true
	}
	c.steps = steps
	for _, s := range steps {
		if s.wagon != nil && s.vehicle != nil {
			pair(s.wagon, s.vehicle)
		}
	}
}

// choice says what the last step of a partial alignment consumed.
type choice uint8

const (
	vehicleOnly choice = iota
	wagonOnly
	both
)

// cheapestSteps is the Needleman-Wunsch alignment, keeping one row of costs at a time.
func cheapestSteps(rows []row, columns []column) ([]step, cost) {
	width := len(columns) + 1
	choices := make([]choice, (len(rows)+1)*width)
	previous, current := make([]cost, width), make([]cost, width)
	for j := range columns {
		current[j+1] = current[j] + columns[j].alone
	}
	for i := range rows {
		previous, current = current, previous
		r, chosen := &rows[i], choices[(i+1)*width:]
		current[0], chosen[0] = previous[0]+r.absent(true), wagonOnly
		for j := range columns {
			best, how := previous[j]+together(r, &columns[j]), both
			if total := previous[j+1] + r.absent(j == len(columns)-1); total <= best {
				best, how = total, wagonOnly
			}
			if total := current[j] + columns[j].alone; total <= best {
				best, how = total, vehicleOnly
			}
			current[j+1], chosen[j+1] = best, how
		}
	}
	return retrace(rows, columns, choices), current[width-1]
}

func retrace(rows []row, columns []column, choices []choice) []step {
	var steps []step
	for i, j := len(rows), len(columns); i > 0 || j > 0; {
		var s step
		how := choices[i*(len(columns)+1)+j]
		if how != vehicleOnly {
			i--
			s.wagon = rows[i].wagon
		}
		if how != wagonOnly {
			j--
			s.vehicle = columns[j].vehicle
		}
		steps = append(steps, s)
	}
	slices.Reverse(steps)
	return steps
}
