package customstest

import (
	"fmt"
	"hash/fnv"
	"strings"
	"time"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/customs"
)

// Accepted returns the CC028C that gives a declaration its MRN.
func Accepted(lrn, mrn string, at time.Time) []byte {
	doc, root := answer(customs.TransitAccepted, lrn, at)
	fill(root, "TransitOperation", "LRN", lrn, "MRN", mrn, "declarationAcceptanceDate", at.UTC().Format(time.DateOnly))
	fill(root, "CustomsOfficeOfDeparture", "referenceNumber", "UA000001")
	fill(root, "HolderOfTheTransitProcedure", "identificationNumber", "UA0000000001")
	return bytesOf(doc)
}

// Released returns the CC029C that releases goods for transit. Its consignment is a token one.
func Released(lrn, mrn string, at time.Time) []byte {
	doc, root := answer(customs.TransitReleased, lrn, at)
	day := at.UTC().Format(time.DateOnly)
	fill(root, "TransitOperation", "LRN", lrn, "MRN", mrn, "declarationType", "T1", "additionalDeclarationType", "A",
		"declarationAcceptanceDate", day, "releaseDate", day, "security", "0", "reducedDatasetIndicator", "0", "bindingItinerary", "0")
	fill(root, "CustomsOfficeOfDeparture", "referenceNumber", "UA000001")
	fill(root, "CustomsOfficeOfDestinationDeclared", "referenceNumber", "UA000002")
	fill(root, "HolderOfTheTransitProcedure", "identificationNumber", "UA0000000001")
	fill(root, "Guarantee", "sequenceNumber", "1", "guaranteeType", "1")
	consignment := fill(root, "Consignment", "containerIndicator", "0", "grossMass", "1")
	fill(consignment, "PlaceOfLoading", "country", "UA")
	house := fill(consignment, "HouseConsignment", "sequenceNumber", "1", "grossMass", "1")
	item := fill(house, "ConsignmentItem", "goodsItemNumber", "1", "declarationGoodsItemNumber", "1")
	fill(fill(item, "Commodity", "descriptionOfGoods", "Example goods"), "GoodsMeasure", "grossMass", "1")
	fill(item, "Packaging", "sequenceNumber", "1", "typeOfPackages", "ZZ")
	return bytesOf(doc)
}

// Rejected returns the CC056C that rejects a declaration, for a reason and with one fault in the guarantee.
func Rejected(lrn, reason string, at time.Time) []byte {
	doc, root := answer(customs.TransitRejected, lrn, at)
	fill(root, "TransitOperation", "LRN", lrn, "businessRejectionType", "015",
		"rejectionDateAndTime", stamp(at), "rejectionCode", "12", "rejectionReason", reason)
	fill(root, "CustomsOfficeOfDeparture", "referenceNumber", "UA000001")
	fill(root, "HolderOfTheTransitProcedure", "identificationNumber", "UA0000000001")
	fill(root, "FunctionalError", "errorPointer", "/CC015C/Guarantee[1]", "errorCode", "14", "errorReason", "R0900")
	return bytesOf(doc)
}

// answer gives the same message the same ID.
func answer(kind customs.TransitAnswerType, lrn string, at time.Time) (*etree.Document, *etree.Element) {
	id := fnv.New64a()
	fmt.Fprint(id, lrn, stamp(at))
	doc := etree.NewDocument()
	doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	root := fill(&doc.Element, "ncts:"+string(kind), "messageSender", "NTA.EXAMPLE", "messageRecipient", "UA0000000001",
		"preparationDateAndTime", stamp(at), "messageIdentification", fmt.Sprintf("%s-%X", kind, id.Sum64()), "messageType", string(kind))
	root.CreateAttr("xmlns:ncts", "http://ncts.dgtaxud.ec")
	return doc, root
}

func stamp(at time.Time) string { return strings.TrimSuffix(at.UTC().Format(time.RFC3339), "Z") }

// fill adds an element with children, which it takes as names and texts in turn, leaving out the empty ones.
func fill(parent *etree.Element, name string, children ...string) *etree.Element {
	e := parent.CreateElement(name)
	for i := 0; i+1 < len(children); i += 2 {
		if children[i+1] != "" {
			e.CreateElement(children[i]).SetText(children[i+1])
		}
	}
	return e
}
