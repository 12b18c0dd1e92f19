package customs_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/testenv"
)

func validNCTS(t *testing.T, schema string, messages ...[]byte) {
	t.Helper()
	args, folder := []string{"--noout", "--nonet", "--schema", testenv.Shared(t, "samples/ncts/xsd/"+schema+".xsd")}, t.TempDir()
	for i, message := range messages {
		args = append(args, filepath.Join(folder, fmt.Sprintf("%d.xml", i)))
		if err := os.WriteFile(args[len(args)-1], message, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if output, err := exec.CommandContext(t.Context(), "xmllint", args...).CombinedOutput(); err != nil {
		t.Errorf("xmllint: %v\n%s", err, output)
	}
}

func transitMessage(t *testing.T, w customs.Waybill) []byte {
	t.Helper()
	declaration := customstest.Declaration("26-0001", documentDay)
	declaration.Train, declaration.TransitOffices = "2301", []string{"MD000001"}
	message, err := declaration.Message(w)
	if err != nil {
		t.Fatal(err)
	}
	return message
}

func TestRealWaybillsMakeValidTransitDeclarations(t *testing.T) {
	var messages [][]byte
	for name := range realWaybillTotals {
		messages = append(messages, transitMessage(t, realWaybill(t, name)))
	}
	validNCTS(t, "cc015c", messages...)
}

func TestATransitDeclarationSaysWhatTheWaybillDoes(t *testing.T) {
	w, numbers := sampleWaybill(customstest.Diesel, 2), customstest.Numbers(10, 2)
	w.Wagons = append(w.Wagons, customstest.Wagon(numbers[0], customstest.Containers), customstest.Wagon(numbers[1], customstest.Empty))
	w.Wagons[1].Removed = true
	w.Consignor.Name, w.Consignor.City = strings.Repeat("Приклад <і> ", 30), strings.Repeat("Місто ", 30)
	w.Wagons[0].Goods[0].Name = strings.Repeat("Паливо\u00a0&\n", 200)
	message := transitMessage(t, w)
	for want, count := range map[string]int{
		fmt.Sprintf("<grossMass>%d<", w.Wagons[0].NetKg+w.Wagons[2].NetKg): 2,
		"<ConsignmentItem>": 3, "<DepartureTransportMeans>": 3, "<Seal>": 3, "<UNNumber>1202<": 1, "<containerIndicator>1<": 1,
		"<harmonizedSystemSubHeadingCode>690220<": 2, w.Wagons[2].Containers[1].Number: 1, string(w.Wagons[1].Number): 0,
		"<declarationGoodsItemNumber>3<": 2, "<preparationDateAndTime>2026-03-14T09:30:00<": 1, "<referenceNumber>412345<": 1,
	} {
		if got := strings.Count(string(message), want); got != count {
			t.Errorf("%s is there %d times, want %d", want, got, count)
		}
	}
	validNCTS(t, "cc015c", message)
}

func TestWhatATransitDeclarationLacksIsNamed(t *testing.T) {
	w := sampleWaybill(customstest.Grain, 1)
	w.Wagons[0].Goods[0] = customs.Goods{GNG: "10"}
	declaration := customs.TransitDeclaration{LRN: strings.Repeat("1", 23), DepartureOffice: "Мостиська", Guarantee: customs.TransitGuarantee{Type: "1"}}
	message, err := declaration.Message(w)
	sameDocument(t, message, []byte(nil))
	for _, want := range []string{
		`the LRN: "11111111111111111111111" must be up to 22 characters`, "the declaration's time is missing", `the office of departure: "Мостиська" must be two capitals`,
		"the office of destination is missing", "the holder needs an ID", "the guarantee's GRN is missing",
		`wagon "60000015": the name of the goods is missing`, "the mass of the goods is missing", `the GNG code: "10" must be six to ten digits`,
	} {
		refusedWith(t, err, want)
	}
	sameDocument(t, customstest.Declaration("1", documentDay).Problems(sampleWaybill(customstest.Empty, 2)), []string{"the waybill has no goods to declare"})
}

func TestNoTextMakesAnInvalidTransitDeclaration(t *testing.T) {
	spoilt := rapid.Custom(func(t *rapid.T) []byte {
		d, w := customstest.Declaration("1", documentDay), sampleWaybill(customstest.Containers, 1)
		d.TransitOffices, w.Consignee.City = []string{"MD000001"}, "Chisinau"
		c := &w.Wagons[0].Containers[0]
		fields := []*string{
			&d.LRN, &d.Type, &d.DepartureOffice, &d.TransitOffices[0], &d.Train, &d.Sender, &d.Recipient, &d.MessageID,
			&d.Holder.ID, &d.Holder.Name, &d.Holder.Address, &d.Holder.City, &d.Holder.Postcode, &d.Holder.Country,
			&d.Guarantee.Type, &d.Guarantee.GRN, &d.Guarantee.AccessCode, &d.Guarantee.Currency, &d.Guarantee.Reference,
			&w.Number, &w.From.Country, &w.Consignee.Name, &w.Consignee.ID, &w.Consignee.Country, (*string)(&w.Wagons[0].Number),
			&c.Number, &c.Seals[0], &c.Goods[0].Name, &c.Goods[0].GNG, &c.Goods[0].Packing, &c.Goods[0].UNNumber,
		}
		odd := rapid.StringOfN(rapid.RuneFrom([]rune("A1я<& \t\n\x00\u00a0\u2028\u200b\uffff\U0001F682")), 0, 80, -1)
		*rapid.SampledFrom(fields).Draw(t, "field") = rapid.OneOf(odd, rapid.String()).Draw(t, "text")
		d.Guarantee.Amount = decimal.New(rapid.Int64Range(1, 1e9).Draw(t, "amount"), -rapid.Int32Range(0, 2).Draw(t, "decimals"))
		message, _ := d.Message(w)
		return message
	})
	var written [][]byte
	for seed := range 600 {
		if message := spoilt.Example(seed); message != nil {
			written = append(written, message)
		}
	}
	if len(written) < 100 {
		t.Fatalf("only %d were written", len(written))
	}
	validNCTS(t, "cc015c", written...)
}

func TestTransitAnswersAreRead(t *testing.T) {
	mrn := customstest.MRN(documentDay, 1)
	for schema, c := range map[string]struct {
		message []byte
		want    customs.TransitAnswer
	}{
		"cc028c": {customstest.Accepted("26-1", mrn, documentDay), customs.TransitAnswer{Type: customs.TransitAccepted, MRN: mrn}},
		"cc029c": {customstest.Released("26-1", mrn, documentDay), customs.TransitAnswer{Type: customs.TransitReleased, MRN: mrn}},
		"cc056c": {customstest.Rejected("26-1", "Гарантія недійсна", documentDay), customs.TransitAnswer{
			Type: customs.TransitRejected, Reasons: []string{"Гарантія недійсна", "/CC015C/Guarantee[1]: the value breaks a rule (rule R0900)"},
		}},
	} {
		t.Run(schema, func(t *testing.T) {
			got, err := customs.ReadTransitAnswer(c.message)
			if err != nil || !strings.HasPrefix(got.MessageID, string(c.want.Type)) {
				t.Fatal(got, err)
			}
			c.want.LRN, c.want.Time, c.want.MessageID = "26-1", documentDay, got.MessageID
			sameDocument(t, got, c.want)
			saysInBothLanguages(t, strings.Join(got.Reasons, "; "), "")
			validNCTS(t, schema, c.message)
		})
	}
}

func TestThePublishedReleaseIsRead(t *testing.T) {
	answer, err := customs.ReadTransitAnswer(documentFile(t, testenv.Shared(t, "samples/ncts/cc029c-valid.xml")))
	if err != nil || answer.Type != customs.TransitReleased || len(answer.MRN) != 18 || answer.LRN == "" {
		t.Error(answer, err)
	}
}

func TestWhatIsNoTransitAnswerIsRefused(t *testing.T) {
	for want, message := range map[string][]byte{
		"line 2: the MRN is missing":   customstest.Released("1", "", documentDay),
		"the LRN is missing":           customstest.Rejected("", "", documentDay),
		`is "CC015C", not CC028C, CC0`: transitMessage(t, sampleWaybill(customstest.Coal, 1)),
	} {
		_, err := customs.ReadTransitAnswer(message)
		refusedWith(t, err, want)
	}
}

func FuzzReadTransitAnswer(f *testing.F) {
	f.Add(customstest.Accepted("1", customstest.MRN(documentDay, 1), documentDay))
	f.Add(customstest.Rejected("1", "", documentDay))
	f.Fuzz(func(t *testing.T, data []byte) {
		answer, err := customs.ReadTransitAnswer(data)
		if err == nil && (answer.MessageID == "" || answer.MRN == "" && len(answer.Reasons) == 0) {
			t.Errorf("%+v", answer)
		}
	})
}
