// Package marks gives the verdict on UIC numbers, container codes and owner codes.
// The looks vote on each part of a mark without regard to its check digit, which then
// tests the one winner: no search among alternatives raises the odds of passing by chance.
package marks

const (
	// enoughVotes takes at least two looks, each worth 1 at most.
	enoughVotes = 1.5
	enoughShare = 0.7
)

// ballot holds the votes for each spelling of one part of a mark.
type ballot struct {
	votes map[string]float64
	total float64
}

func (b *ballot) cast(spelling string, weight float64) {
	if spelling == "" {
		return
	}
	if b.votes == nil {
		b.votes = map[string]float64{}
	}
	b.votes[spelling] += weight
	b.total += weight
}

func (b *ballot) winner() (best string) {
	for spelling, votes := range b.votes {
		if votes > b.votes[best] || votes == b.votes[best] && spelling < best {
			best = spelling
		}
	}
	return best
}

// share is the winner's part of the votes, short of 1 however many agree.
func (b *ballot) share() float64 { return b.votes[b.winner()] / (b.total + 0.05) }

func (b *ballot) settled() bool {
	return b.votes[b.winner()] >= enoughVotes && b.share() >= enoughShare
}
