package web

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/words"
)

// checkedFields name the parts of a check's path.
var checkedFields = map[string]string{
	"from": words.Key("Station of departure"), "to": words.Key("Station of destination"), "borders": words.Key("Border station"),
	"consignor": words.Key("Consignor"), "consignee": words.Key("Consignee"), "containers": words.Key("Container"), "goods": words.Key("Goods"),
	"code": words.Key("Station code"), "country": words.Key("Country"), "mrn": "MRN", "seals": words.Key("Seals"), "net_kg": words.Key("Mass, kg"),
	"etsng": words.Key("ETSNG code"), "gng": words.Key("GNG code"), "un_number": words.Key("UN number"), "danger_class": words.Key("Danger class"),
}

// FieldOf words a check's field: Container 2 › Goods 1 › GNG code.
func (c *caseScreen) FieldOf(check border.Check) string {
	var names []string
	parts := strings.Split(check.Field, "/")
	if parts[0] == "wagons" {
		parts = parts[2:]
	}
	for _, part := range parts {
		if name, known := checkedFields[part]; known {
			names = append(names, c.lang.T(name))
		} else if len(names) > 0 && strings.Trim(part, "0123456789") == "" {
			names[len(names)-1] += " " + part
		}
	}
	return cmp.Or(strings.Join(names, " › "), c.lang.T("Wagon number"))
}

// Remedy is the clerk's link to where a check is put right, which leads back here. It is nil for others.
func (c *caseScreen) Remedy(check border.Check) *caseButton {
	back := url.QueryEscape("/border/" + c.ID)
	key, field := check.Waybill, check.Field
	if key == "" {
		key, field = c.wagonField(check)
	}
	var link *caseButton
	switch {
	case !c.Is(border.Clerk) || check.Kind == "held":
		return nil
	case key == "":
		link = caseLink(c.lang.T("Enter the waybill"), "/waybills/new?wagon="+url.QueryEscape(string(check.Wagon))+"&back="+back)
	default:
		link = caseLink(c.lang.T("Correct the waybill"), "/waybills/"+url.PathEscape(key)+"?field="+url.QueryEscape(field)+"&back="+back)
	}
	link.Class = "small"
	return link
}

// wagonField finds a check on a whole wagon in the first waybill that has the wagon.
func (c *caseScreen) wagonField(check border.Check) (key, field string) {
	i := slices.IndexFunc(c.Consignments, func(consignment border.Consignment) bool { return consignment.Carries(check.Wagon) })
	if i < 0 {
		return "", ""
	}
	own, prefix := c.Consignments[i].Waybill, "wagons/"+string(check.Wagon)+"/"
	for _, candidate := range border.Fields(own) {
		if rest, found := strings.CutPrefix(candidate.Path, prefix); found && (path.Base(rest) == check.Field || strings.HasPrefix(rest, check.Field+"/")) {
			return c.Consignments[i].Key, candidate.Path
		}
	}
	return c.Consignments[i].Key, prefix + "number"
}
