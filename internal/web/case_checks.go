package web

import (
	"net/url"
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
)

// placeOf finds a check in a waybill: one on a whole wagon, in the first that has the wagon. With none the key is empty.
func (c *caseScreen) placeOf(check border.Check) (key, field string) {
	if check.Waybill != "" {
		return check.Waybill, check.Field
	}
	field = "wagons/" + string(check.Wagon) + "/" + check.Field
	i := slices.IndexFunc(c.Consignments, func(consignment border.Consignment) bool { return consignment.Carries(check.Wagon) })
	if i < 0 {
		return "", field
	}
	own := c.Consignments[i].Waybill
	own.Wagons = slices.DeleteFunc(slices.Clone(own.Wagons), func(w customs.WaybillWagon) bool { return w.Number != check.Wagon })
	return c.Consignments[i].Key, nearestWaybillField(border.Fields(own), field)
}

// FieldOf words a check's field, less its wagon.
func (c *caseScreen) FieldOf(check border.Check) string {
	_, field := c.placeOf(check)
	place := readWaybillPath(c.lang, field)
	if place.Wagon != "" {
		place.Parts = place.Parts[1:]
	}
	return place.String()
}

// Remedy is the clerk's link to where a check is put right, which leads back here. It is nil for others.
func (c *caseScreen) Remedy(check border.Check) *caseButton {
	if !c.Is(border.Clerk) {
		return nil
	}
	back := url.QueryEscape("/border/" + c.ID)
	link := caseLink(c.lang.T("Enter the waybill"), "/waybills/new?wagon="+url.QueryEscape(string(check.Wagon))+"&back="+back)
	if key, field := c.placeOf(check); key != "" {
		link = caseLink(c.lang.T("Correct the waybill"), "/waybills/"+url.PathEscape(key)+"?field="+url.QueryEscape(field)+"&back="+back)
	}
	link.Class = "small"
	return link
}
