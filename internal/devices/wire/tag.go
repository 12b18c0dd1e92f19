package wire

import (
	"bufio"
	"fmt"
	"math/big"
	"strconv"

	"github.com/wagongate/wagongate/rail"
)

const (
	giaiHexDigits = 24
	giaiHeader    = 0x34
	// giaiPayloadBits hold the company prefix and the asset reference.
	giaiPayloadBits = 82
	uicLength       = 12
)

// giaiReferenceBits is indexed by partition.
var giaiReferenceBits = [...]uint{42, 45, 48, 52, 55, 58, 62}

// giai is a GS1 asset identifier as a tag holds it.
type giai struct {
	filter, partition, prefix, reference uint64
}

// ReadTag reads a line with a GIAI-96 in hex or a plain number, and returns the vehicle's number.
// Any other tag, such as one on the cargo, is garbage.
func ReadTag(r *bufio.Reader) (rail.Number, error) {
	digits, err := readText(r)
	if err != nil {
		return "", err
	}
	if tag, ok := parseGIAI(digits); ok {
		digits = tag.vehicle()
	}
	if len(digits) != rail.NumberLength && len(digits) != uicLength {
		return "", ErrGarbage
	}
	last := len(digits) - 1
	if check, ok := rail.CheckDigit(digits[:last]); !ok || check != digits[last] {
		return "", ErrGarbage
	}
	return rail.Number(digits), nil
}

// TagLine returns a 12-digit number as a GIAI-96 under GS1's example prefix, and any other as it is.
func TagLine(number rail.Number) []byte {
	reference, err := strconv.ParseUint("1"+string(number), 10, 64)
	if len(number) != uicLength || err != nil {
		return []byte(number + "\r\n")
	}
	return []byte(giai{filter: 1, partition: 5, prefix: 614141, reference: reference}.hex() + "\r\n")
}

func parseGIAI(text string) (giai, bool) {
	bits, ok := new(big.Int).SetString(text, 16)
	if !ok || len(text) != giaiHexDigits || bits.Sign() < 0 {
		return giai{}, false
	}
	field := func(shift, width uint) uint64 {
		value := new(big.Int).Rsh(bits, shift)
		return value.And(value, big.NewInt(1<<width-1)).Uint64()
	}
	tag := giai{filter: field(giaiPayloadBits+3, 3), partition: field(giaiPayloadBits, 3)}
	if field(giaiPayloadBits+6, 8) != giaiHeader || tag.partition >= uint64(len(giaiReferenceBits)) {
		return giai{}, false
	}
	width := giaiReferenceBits[tag.partition]
	tag.prefix, tag.reference = field(width, giaiPayloadBits-width), field(0, width)
	return tag, true
}

func (g giai) hex() string {
	width := giaiReferenceBits[g.partition]
	bits := new(big.Int).SetUint64((giaiHeader<<6|g.filter<<3|g.partition)<<(giaiPayloadBits-width) | g.prefix)
	bits.Lsh(bits, width).Or(bits, new(big.Int).SetUint64(g.reference))
	return fmt.Sprintf("%024X", bits)
}

// vehicle returns the number that follows the side digit of a railway tag, or nothing.
func (g giai) vehicle() string {
	digits := strconv.FormatUint(g.reference, 10)
	if len(digits) != 1+uicLength || digits[0] > '2' {
		return ""
	}
	return digits[1:]
}
