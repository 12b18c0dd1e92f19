package evidence

import (
	"cmp"
	"maps"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

const (
	maxCandidates = 5
	// seriousRival is the probability at which another check-valid number sends a read one to a person.
	seriousRival = 0.5
)

// Combine gives one verdict from several readings of a vehicle. It is Read only if one of them
// is and none seriously disputes it: guesses that agree stay a guess.
func Combine(readings []rail.Reading) rail.Reading {
	readings = slices.DeleteFunc(slices.Clone(readings), func(r rail.Reading) bool { return r.Status == rail.Unread })
	if len(readings) == 0 {
		return rail.Reading{Status: rail.Unread, Candidates: []rail.Candidate{}}
	}
	combined := rail.Reading{Status: rail.Doubtful, Candidates: pooled(readings)}
	var read, disputed []rail.Number
	for _, r := range readings {
		if r.Status == rail.Read {
			read = append(read, r.Number)
		}
		if r.Status == rail.Read || r.Confidence >= seriousRival {
			disputed = append(disputed, r.Number)
		}
	}
	if len(read) > 0 && !slices.ContainsFunc(disputed, func(n rail.Number) bool { return n != read[0] }) {
		combined.Status, combined.Number = rail.Read, read[0]
	} else {
		combined.Number = bestGuess(readings, combined.Candidates)
	}
	combined.Owner = owner(readings, combined.Number)
	for _, candidate := range combined.Candidates {
		if candidate.Number == combined.Number {
			combined.Confidence = candidate.Probability
		}
	}
	return combined
}

// owner is the code read beside a number; empty if the readings of it differ.
func owner(readings []rail.Reading, number rail.Number) (code string) {
	for _, r := range readings {
		if r.Number == number && r.Owner != "" {
			if code != "" && code != r.Owner {
				return ""
			}
			code = r.Owner
		}
	}
	return code
}

// pooled adds up each number's odds over the readings.
func pooled(readings []rail.Reading) []rail.Candidate {
	odds, total := map[rail.Number]float64{}, 1.0
	for _, r := range readings {
		rest := 1.0
		for _, candidate := range r.Candidates {
			rest -= candidate.Probability
		}
		for _, candidate := range r.Candidates {
			odds[candidate.Number] += candidate.Probability / max(rest, 0.01)
			total += candidate.Probability / max(rest, 0.01)
		}
	}
	candidates := []rail.Candidate{}
	for _, number := range slices.Sorted(maps.Keys(odds)) {
		candidates = append(candidates, rail.Candidate{Number: number, Probability: odds[number] / total})
	}
	slices.SortStableFunc(candidates, func(a, b rail.Candidate) int { return cmp.Compare(b.Probability, a.Probability) })
	return candidates[:min(len(candidates), maxCandidates)]
}

// bestGuess is the likeliest candidate if some reading chose it; else the guess that the others
// bear out best, with its holes filled from those that fit it.
func bestGuess(readings []rail.Reading, candidates []rail.Candidate) rail.Number {
	if len(candidates) > 0 && slices.ContainsFunc(readings, func(r rail.Reading) bool { return r.Number == candidates[0].Number }) {
		return candidates[0].Number
	}
	var guess []byte
	most := -1
	for _, r := range readings {
		support := 0
		for _, other := range readings {
			support += agreement(r.Number, other.Number)
		}
		if support > most {
			guess, most = []byte(r.Number), support
		}
	}
	for _, r := range readings {
		if agreement(rail.Number(guess), r.Number) >= rail.NumberLength/2 && conflicts(rail.Number(guess), r.Number) == 0 {
			for i := range min(len(guess), len(r.Number)) {
				if guess[i] == '?' {
					guess[i] = r.Number[i]
				}
			}
		}
	}
	return rail.Number(guess)
}

// agreement counts the places at which two numbers have the same known digit.
func agreement(a, b rail.Number) int {
	return countPlaces(a, b, func(x, y byte) bool { return x == y })
}

// conflicts counts the places at which two numbers have different known digits.
func conflicts(a, b rail.Number) int {
	return countPlaces(a, b, func(x, y byte) bool { return x != y })
}

func countPlaces(a, b rail.Number, counts func(x, y byte) bool) int {
	count := 0
	if len(a) != len(b) {
		return 0
	}
	for i := range len(a) {
		if a[i] != '?' && b[i] != '?' && counts(a[i], b[i]) {
			count++
		}
	}
	return count
}
