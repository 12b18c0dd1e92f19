//go:build !linux

package doctor

func checkClock() Finding {
	return found("clock", Unknown, "only Linux says whether its clock is synchronised")
}
