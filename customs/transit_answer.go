package customs

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/customs/internal/ncts"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/internal/xmltree"
	"github.com/wagongate/wagongate/rail"
)

// TransitAnswerType is an answer's type of message.
type TransitAnswerType string

// The answers to a transit declaration.
const (
	TransitAccepted TransitAnswerType = "CC028C" // and given its MRN
	TransitReleased TransitAnswerType = "CC029C"
	TransitRejected TransitAnswerType = "CC056C"
)

// TransitAnswer is what customs says of a transit declaration.
type TransitAnswer struct {
	Type TransitAnswerType `json:"type"`
	// MessageID is customs' own, and the same when a message is sent again.
	MessageID string `json:"message_id"`
	// Answers is the ID of the message that this answers, if customs gives it.
	Answers string    `json:"answers,omitempty"`
	Time    time.Time `json:"time"`
	// LRN and MRN are both there, except in a rejection, which has at least one of them or Answers.
	LRN string `json:"lrn,omitempty"`
	MRN string `json:"mrn,omitempty"`
	// Reasons are a rejection's, of which there is at least one.
	Reasons  []string `json:"reasons,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

var transitFaults = map[string]string{
	"12": "the value is not in the code list", "13": "a value is missing", "14": "the value breaks a rule",
	"15": "the value is not allowed here", "26": "the message's ID was used before",
	"90": "the MRN is not known", "92": "the message is out of sequence", "93": "the MRN is not valid",
}

// ReadTransitAnswer reads an NCTS message CC028C, CC029C or CC056C, which may be inside an envelope.
func ReadTransitAnswer(data []byte) (TransitAnswer, error) {
	doc, err := xmltree.Parse(data)
	if err != nil {
		return TransitAnswer{}, err
	}
	var answers []TransitAnswer
	for _, kind := range []TransitAnswerType{TransitAccepted, TransitReleased, TransitRejected} {
		for _, message := range xmltree.Find(doc.Root(), string(kind)) {
			answer, err := readTransitMessage(kind, message)
			if err != nil {
				return TransitAnswer{}, fmt.Errorf("line %d: %w", doc.Line(message), err)
			}
			answers = append(answers, answer)
		}
	}
	switch len(answers) {
	case 0:
		return TransitAnswer{}, fmt.Errorf("the XML is %s, not CC028C, CC029C or CC056C", text.Quote(doc.Root().Tag))
	case 1:
		return answers[0], nil
	}
	return TransitAnswer{}, errors.New("the file has more than one answer")
}

func transitText(e *etree.Element, path ...string) string {
	return fmt.Sprintf("%.512s", text.Line(xmltree.Text(e, path...)))
}

func readTransitMessage(kind TransitAnswerType, message *etree.Element) (TransitAnswer, error) {
	answer := TransitAnswer{
		Type: kind, MessageID: transitText(message, "messageIdentification"), Answers: transitText(message, "correlationIdentifier"),
		LRN: transitText(message, "TransitOperation", "LRN"), MRN: transitText(message, "TransitOperation", "MRN"),
	}
	written := transitText(message, "preparationDateAndTime")
	moment, err := time.Parse(ncts.TimeLayout, written)
	if err != nil {
		moment, err = time.Parse(time.RFC3339, written)
	}
	answer.Time = moment.UTC()
	switch {
	case answer.MessageID == "":
		return answer, errors.New("the message's ID is missing")
	case err != nil:
		return answer, fmt.Errorf("%s is not a time such as 2026-12-31T23:59:00", text.Quote(written))
	case answer.LRN == "" && (kind != TransitRejected || answer.MRN+answer.Answers == ""):
		return answer, errors.New("the LRN is missing")
	case answer.MRN == "" && kind != TransitRejected:
		return answer, errors.New("the MRN is missing")
	case answer.MRN != "" && !rail.ValidMRN(answer.MRN):
		answer.Warnings = []string{fmt.Sprintf("the MRN %s has a wrong form or check digit", text.Quote(answer.MRN))}
	}
	if kind == TransitRejected {
		answer.Reasons = transitReasons(message)
	}
	return answer, nil
}

func transitReasons(message *etree.Element) []string {
	var reasons []string
	if reason := transitText(message, "TransitOperation", "rejectionReason"); reason != "" {
		reasons = append(reasons, reason)
	}
	for _, fault := range xmltree.Children(message, "FunctionalError") {
		code := transitText(fault, "errorCode")
		reason := fmt.Sprintf("%s: %s (rule %s)", transitText(fault, "errorPointer"),
			cmp.Or(transitFaults[code], "error code "+code), transitText(fault, "errorReason"))
		if value := transitText(fault, "originalAttributeValue"); value != "" {
			reason += fmt.Sprintf("; the value sent was %q", value)
		}
		reasons = append(reasons, reason)
	}
	if len(reasons) == 0 {
		return []string{"rejection code " + transitText(message, "TransitOperation", "rejectionCode")}
	}
	return reasons
}
