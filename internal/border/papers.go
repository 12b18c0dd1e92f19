package border

import (
	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

// Verdict is what the agent did with a wagon.
type Verdict struct {
	Mark
	Outcome Outcome `json:"outcome" enum:"accepted,refused,detached"`
}

// Outcome is a verdict's or a decision's.
type Outcome string

// The outcomes.
const (
	Accepted Outcome = "accepted"
	Released Outcome = "released"
	Refused  Outcome = "refused"
	Detached Outcome = "detached"
)

func (v Verdict) takesOff() bool { return v.Outcome == Refused || v.Outcome == Detached }

// Papers is the last work done on a consignment, whether or not it still stands.
type Papers struct {
	Declaration *Declaration `json:"declaration,omitempty"`
	Decision    *Decision    `json:"decision,omitempty"`
	Charged     *Charged     `json:"charged,omitempty"`
}

// Cover is the data that something was declared or released on, as digests.
type Cover struct {
	Heading string                 `json:"heading"`
	Wagons  map[rail.Number]string `json:"wagons"`
}

// covers lets wagons leave a consignment, so that detaching one does not hold up the rest.
func (c Cover) covers(now Cover) bool {
	for number, load := range now.Wagons {
		if c.Wagons[number] != load {
			return false
		}
	}
	return c.Heading == now.Heading
}

// DeclarationStatus says how far customs has come with a declaration.
type DeclarationStatus string

// The statuses. Only transit goes through the first three.
const (
	Sent       DeclarationStatus = "sent"       // CC015C is out
	Registered DeclarationStatus = "registered" // CC028C gave it an MRN
	Rejected   DeclarationStatus = "rejected"   // by CC056C
	Lodged     DeclarationStatus = "lodged"     // ready for the inspector; transit has had its CC029C
)

// Declaration is a consignment's customs declaration.
type Declaration struct {
	Mark
	Regime Regime            `json:"regime"`
	Status DeclarationStatus `json:"status" enum:"sent,registered,rejected,lodged"`
	// Reference is our own number for it, the LRN. It is empty if the waybill came with a declaration.
	Reference string `json:"reference,omitempty"`
	// Number is the one that customs gave, such as an MRN.
	Number string `json:"number,omitempty"`
	// Objections are the reasons for a rejection.
	Objections []string `json:"objections,omitempty"`
	Cover      Cover    `json:"cover"`
}

// Decision is the inspector's on a consignment. A refusal stands whatever changes.
type Decision struct {
	Mark
	Outcome Outcome `json:"outcome" enum:"released,refused"`
	Cover   Cover   `json:"cover"`
}

// Charged is a consignment's charges.
type Charged struct {
	Mark
	Charges customs.Charges `json:"charges"`
	Digest  string          `json:"digest"`
}

// Service is one that can hold goods.
type Service string

// Services lists them all.
var Services = []Service{"customs", "sanitary", "veterinary", "phytosanitary", "radiological", "border_guard", "other"}

// Hold stops a wagon, or a consignment, or with neither the whole train.
type Hold struct {
	// Number counts from 1 in each case.
	Number int `json:"number"`
	Mark
	Service Service     `json:"service"`
	Waybill string      `json:"waybill,omitempty"`
	Wagon   rail.Number `json:"wagon,omitempty"`
	Lifted  *Mark       `json:"lifted,omitempty"`
}

// ActForm is the form of an act.
type ActForm string

// The forms.
const (
	GeneralAct    ActForm = "general"    // GU-23
	CommercialAct ActForm = "commercial" // GU-22
)

// Act records what was found about wagons, and perhaps that they were taken off the train.
type Act struct {
	// Number counts from 1 in each case.
	Number int `json:"number"`
	Mark
	Form    ActForm       `json:"form"`
	Wagons  []rail.Number `json:"wagons"`
	Outcome Outcome       `json:"outcome,omitempty"`
}

// DocumentKind names a document that a case issues.
type DocumentKind string

// The kinds of document.
const (
	NoticeDocument      DocumentKind = "notice"
	TransferList        DocumentKind = "transfer_list"
	WagonList           DocumentKind = "wagon_list"
	ContainerList       DocumentKind = "container_list"
	ActDocument         DocumentKind = "act"
	DeclarationDocument DocumentKind = "declaration"
	ChargesDocument     DocumentKind = "charges"
	ReleaseDocument     DocumentKind = "release"
)

// Document is one version of an issued document. The station freezes and signs its content.
type Document struct {
	// Serial counts from 1 through all of a case's documents.
	Serial int          `json:"serial"`
	Kind   DocumentKind `json:"kind"`
	// Subject is a waybill's key for a declaration or charges, and the number for an act.
	Subject string `json:"subject,omitempty"`
	Version int    `json:"version"`
	Mark
	Digest string `json:"digest,omitempty"`
}

// Latest returns the last version of a document, which has version 0 if there is none.
func (c *Case) Latest(kind DocumentKind, subject string) (latest Document) {
	for _, document := range c.Documents {
		if document.Kind == kind && document.Subject == subject {
			latest = document
		}
	}
	return latest
}

func (c *Case) issue(kind DocumentKind, subject, digest string, mark Mark) {
	c.Documents = append(c.Documents, Document{
		Serial: len(c.Documents) + 1, Kind: kind, Subject: subject, Version: c.Latest(kind, subject).Version + 1, Mark: mark, Digest: digest,
	})
}
