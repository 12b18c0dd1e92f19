// Package rail is the vocabulary that posts and stations share: wagon numbers,
// what a camera saw of a train, and what its natural list says. It does no I/O.
package rail

// The counts of digits in a vehicle's number.
const (
	NumberLength    = 8  // on 1520 mm railways
	UICNumberLength = 12 // on 1435 mm railways
)

// Number is a vehicle's number as a string of digits, so that leading zeros
// survive. In a partial reading, '?' stands for a digit that could not be read.
type Number string

// Valid reports whether n is complete, in either length, and its last digit is the right check digit.
// One random string in ten passes, so this alone never proves a reading.
func (n Number) Valid() bool {
	if len(n) != NumberLength && len(n) != UICNumberLength {
		return false
	}
	check, ok := CheckDigit(string(n[:len(n)-1]))
	return ok && check == n[len(n)-1]
}

// Locomotive reports whether n is in the series given to locomotives.
func (n Number) Locomotive() bool {
	return len(n) == NumberLength && n[0] == '1' || len(n) == UICNumberLength && n[0] == '9'
}

// CheckDigit returns the character that completes digits by the Luhn rule.
// It reports false when digits is empty or holds anything but 0 to 9.
func CheckDigit(digits string) (byte, bool) {
	sum, weight := 0, 2
	for i := len(digits) - 1; i >= 0; i-- {
		if digits[i] < '0' || digits[i] > '9' {
			return 0, false
		}
		product := int(digits[i]-'0') * weight
		sum += product/10 + product%10
		weight = 3 - weight
	}
	return "0987654321"[sum%10], digits != ""
}
