package rail

import "regexp"

var (
	containerForm = regexp.MustCompile(`^[A-Z]{4}\d{7}$`)
	mrnForm       = regexp.MustCompile(`^\d{2}[A-Z]{2}[A-Z\d]{13}\d$`)
)

// ValidStation reports whether code is a six-digit ESR station code with the right check digit.
func ValidStation(code string) bool { return validSixDigits(code) }

// ValidCargo reports whether code is a six-digit ETSNG cargo code with the right check digit.
func ValidCargo(code string) bool { return validSixDigits(code) }

// ValidContainer reports whether code is an ISO 6346 container number, written
// as four capitals and seven digits with no gaps, with the right check digit.
func ValidContainer(code string) bool {
	return containerForm.MatchString(code) && endsInContainerCheck(code)
}

// ValidMRN reports whether code is an 18-character customs reference number with the right check digit.
func ValidMRN(code string) bool {
	return mrnForm.MatchString(code) && endsInContainerCheck(code)
}

func validSixDigits(code string) bool {
	if len(code) != 6 {
		return false
	}
	check, ok := StationCheckDigit(code[:5])
	return ok && check == code[5]
}

func endsInContainerCheck(code string) bool {
	check, ok := ContainerCheckDigit(code[:len(code)-1])
	return ok && check == code[len(code)-1]
}

// StationCheckDigit returns the character that completes a station or an ETSNG cargo code.
// It reports false for anything but five digits.
func StationCheckDigit(digits string) (byte, bool) {
	if len(digits) != 5 {
		return 0, false
	}
	first, second := 0, 0
	for i, digit := range digits {
		if digit < '0' || digit > '9' {
			return 0, false
		}
		first += int(digit-'0') * (i + 1)
		second += int(digit-'0') * (i + 3)
	}
	if first%11 < 10 {
		return "0123456789"[first%11], true
	}
	return "01234567890"[second%11], true
}

// ContainerCheckDigit returns the character that completes a container number or an MRN by the rule of ISO 6346.
// It reports false for anything but 1 to 17 capitals and digits.
func ContainerCheckDigit(code string) (byte, bool) {
	if code == "" || len(code) > 17 {
		return 0, false
	}
	sum := 0
	for i, character := range code {
		switch {
		case '0' <= character && character <= '9':
			sum += int(character-'0') << i
		case 'A' <= character && character <= 'Z':
			value := int(character-'A') + 10
			sum += (value + (value-1)/10) << i // multiples of 11 are skipped
		default:
			return 0, false
		}
	}
	return "01234567890"[sum%11], true
}
