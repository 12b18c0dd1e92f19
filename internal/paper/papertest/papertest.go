// Package papertest reads documents back, for tests.
package papertest

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
)

// PDFText returns what poppler's pdftotext finds, in the pages' layout and with a form feed after each.
// It fails the test if poppler has anything to say against the file.
func PDFText(t testing.TB, pdf []byte) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "pdftotext", "-layout", "-enc", "UTF-8", "-", "-")
	var complaints strings.Builder
	command.Stdin, command.Stderr = bytes.NewReader(pdf), &complaints
	text, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("pdftotext: %v %s", err, &complaints)
	}
	return string(text)
}

// Contains fails the test unless text has each phrase, whatever the spacing.
func Contains(t testing.TB, text string, phrases ...string) {
	t.Helper()
	flat := strings.Join(strings.Fields(text), " ")
	for _, phrase := range phrases {
		if !strings.Contains(flat, phrase) {
			t.Errorf("no %q in:\n%s", phrase, text)
		}
	}
}
