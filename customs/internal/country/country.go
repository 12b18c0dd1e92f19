// Package country turns the ways in which documents name a country into ISO 3166 alpha-2.
package country

import (
	"slices"
	"strings"

	"golang.org/x/text/language"
)

var ofRailway = map[string]string{
	"10": "FI", "20": "RU", "21": "BY", "22": "UA", "23": "MD", "24": "LT", "25": "LV", "26": "EE", "27": "KZ",
	"28": "GE", "29": "UZ", "30": "KP", "31": "MN", "32": "VN", "33": "CN", "51": "PL", "52": "BG", "53": "RO",
	"54": "CZ", "55": "HU", "56": "SK", "57": "AZ", "58": "AM", "59": "KG", "66": "TJ", "67": "TM", "72": "RS",
	"75": "TR", "78": "HR", "79": "SI", "80": "DE", "81": "AT", "83": "IT", "84": "NL", "85": "CH", "87": "FR",
	"88": "BE", "96": "IR",
}

var withESR = strings.Fields("RU BY UA MD LT LV EE KZ GE UZ AZ AM KG TJ TM")

// OfRailway returns the country of a two-digit railway administration, or nothing.
func OfRailway(code string) string { return ofRailway[code] }

// UsesESR reports whether a country's stations have ESR codes.
func UsesESR(country string) bool { return slices.Contains(withESR, country) }

// Code returns the alpha-2 code for an alpha-2, alpha-3 or numeric one, or nothing.
func Code(text string) string {
	if text != "" && strings.Trim(text, "0123456789") == "" {
		text = strings.Repeat("0", max(0, 3-len(text))) + text
	}
	region, err := language.ParseRegion(text)
	if err != nil || !region.IsCountry() {
		return ""
	}
	return region.Canonicalize().String()
}
