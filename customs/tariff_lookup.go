package customs

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

func (t Tariff) classOf(goods Goods) (string, error) {
	if goods.ETSNG == "" && goods.GNG == "" {
		return "", errors.New("the goods have neither an ETSNG nor a GNG code")
	}
	const outranksGNG = 100
	class, best := "", -1
	for _, c := range t.Classes {
		rank := len(c.GNG)
		if c.ETSNG != "" {
			rank = outranksGNG + len(c.ETSNG)
		}
		if rank > best && strings.HasPrefix(goods.ETSNG, c.ETSNG) && strings.HasPrefix(goods.GNG, c.GNG) {
			class, best = c.Class, rank
		}
	}
	if best < 0 {
		return "", fmt.Errorf("the tariff has no class for cargo %s", goodsCodes(goods))
	}
	return class, nil
}

func goodsCodes(goods Goods) string { return strings.Trim(goods.ETSNG+"/"+goods.GNG, "/") }

func (t Tariff) weightOf(kg int) (lightest TariffWeight, found bool) {
	if len(t.Weights) == 0 {
		return TariffWeight{Factor: decimal.NewFromInt(1)}, true
	}
	for _, weight := range t.Weights {
		limited := weight.UpToT > 0
		if (!limited || kg <= weight.UpToT*1000) && (!found || limited && (lightest.UpToT == 0 || weight.UpToT < lightest.UpToT)) {
			lightest, found = weight, true
		}
	}
	return lightest, found
}

var containerLengths = []string{"10", "20", "30", "40", "45"}

func isContainerLength(feet string) bool { return slices.Contains(containerLengths, feet) }

// containerLength is in feet. The first character of an ISO 6346 code gives it, so 45G1 is 40 feet and L5G1 is 45.
// The trade's own names, such as 45HC, begin with the length itself.
func containerLength(sizeType string) string {
	if sizeType == "" {
		return ""
	}
	isISO := len(sizeType) == 4 && sizeType[3] >= '0' && sizeType[3] <= '9'
	if feet := sizeType[:min(2, len(sizeType))]; !isISO && isContainerLength(feet) {
		return feet
	}
	if i := strings.IndexByte("1234L", sizeType[0]); i >= 0 && len(sizeType) == 4 {
		return containerLengths[i]
	}
	return ""
}
