package station

import (
	"cmp"
	"context"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
)

var answerStatuses = map[customs.TransitAnswerType]border.DeclarationStatus{
	customs.TransitAccepted: border.Registered, customs.TransitReleased: border.Lodged, customs.TransitRejected: border.Rejected,
}

// AddAnswer reads in an answer from customs and moves its declaration on. It returns the case's ID,
// and false for an answer that told nothing new. One that cannot be used is kept with its cause.
func (s *Station) AddAnswer(ctx context.Context, source, by string, file []byte) (caseID string, changed bool, err error) {
	err = s.commit(ctx, func(c *change) error {
		if caseID, changed, err = c.hear(file, by); fault.CodeOf(err) != "" {
			return unusable{fault.New(fault.Invalid, "%w", err)}
		}
		return err
	})
	return caseID, changed, s.keepIfUnusable(ctx, source, file, err)
}

func (c *change) hear(file []byte, by string) (caseID string, changed bool, err error) {
	read, err := customs.ReadTransitAnswer(file)
	if err != nil {
		return "", false, fault.New(fault.Invalid, "%w", err)
	}
	// Our messages have their LRN for an ID.
	answer := border.Answer{Reference: cmp.Or(read.LRN, read.Answers), Status: answerStatuses[read.Type], MRN: read.MRN, Objections: read.Reasons}
	ids, err := c.casesAnswered(answer.Reference)
	if err != nil {
		return "", false, err
	}
	for _, id := range ids {
		held, err := c.tx.CaseStartingWith(c.name, id)
		news := CaseNews{Event: "answer", By: by, Answer: &read}
		if err == nil {
			news.Reopened, changed, err = held.Hear(answer, c.at)
		}
		switch {
		case fault.CodeOf(err) == fault.NotFound:
			continue
		case err != nil:
			return "", false, err
		case !changed:
			return held.ID, false, nil
		}
		news.Original = bus.Digest(file)
		c.note("customs answered", "case", held.ID, "type", read.Type, "reference", answer.Reference)
		return held.ID, true, cmp.Or(c.folder.Write("answers/"+news.Original[:2]+"/"+news.Original, file), c.saveCase(held, news, len(held.Documents)))
	}
	return "", false, answer.Unknown()
}

// casesAnswered returns the start of the ID of the case that a reference names or, with none, every active case's.
func (c *change) casesAnswered(reference string) (ids []string, _ error) {
	if stem := border.CaseOfReference(reference); stem != "" {
		return []string{stem}, nil
	} else if reference != "" {
		return nil, nil
	}
	active, err := c.tx.ActiveCases(c.name)
	for _, summary := range active {
		ids = append(ids, summary.ID)
	}
	return ids, err
}
