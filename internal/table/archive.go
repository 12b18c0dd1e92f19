package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"
)

const maxParts = 1000

var (
	// compoundFile opens both an Excel 97 workbook and a later one that is encrypted.
	compoundFile    = []byte("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1")
	encryptedStream = []byte(strings.Join(strings.Split("EncryptedPackage", ""), "\x00"))

	errPassword = errors.New("the file is protected by a password: save it without one")
)

// checkArchive names what excelize would refuse obscurely, or read only in part without a word.
func checkArchive(data []byte) error {
	if bytes.HasPrefix(data, compoundFile) {
		if bytes.Contains(data, encryptedStream) {
			return errPassword
		}
		return errors.New("this is an old Office file, such as .xls: save it as XLSX or CSV")
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return errDamaged
	}
	if err := checkContents(archive.File); err != nil {
		return err
	}
	for _, part := range archive.File {
		if name := partName(part); path.Dir(name) == "xl/worksheets" && path.Ext(name) == ".xml" {
			if err := checkSheet(part); err != nil {
				return err
			}
		}
	}
	return nil
}

func partName(part *zip.File) string { return strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/")) }

// checkContents can go by the stated sizes, because archive/zip unpacks no more than those.
func checkContents(parts []*zip.File) error {
	var size uint64
	for _, part := range parts {
		if size += min(part.UncompressedSize64, MaxSize+1); size > MaxSize {
			return fmt.Errorf("the workbook is larger than %d MB when unpacked", MaxSize>>20)
		}
		if part.Flags&1 != 0 {
			return errPassword
		}
	}
	has := func(name string) bool {
		return slices.ContainsFunc(parts, func(part *zip.File) bool { return partName(part) == name })
	}
	switch {
	case len(parts) > maxParts:
		return fmt.Errorf("the workbook has more than %d parts", maxParts)
	case has("content.xml"):
		return errors.New("this is an OpenDocument file, such as .ods: save it as XLSX or CSV")
	case has("xl/workbook.bin"):
		return errors.New("this is a binary workbook, .xlsb: save it as XLSX or CSV")
	case !has("xl/workbook.xml"):
		return errors.New("this is an archive or a document, not an XLSX workbook")
	}
	return nil
}

// checkSheet wants whole XML with its rows in order, since excelize drops the rows after a fault.
func checkSheet(part *zip.File) (err error) {
	content, err := part.Open()
	if err != nil {
		return errDamaged
	}
	defer func() { err = errors.Join(err, content.Close()) }()
	line, values := 0, 0
	for decoder := xml.NewDecoder(content); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return errDamaged
		}
		switch tag, _ := token.(xml.StartElement); tag.Name.Local {
		case "row":
			next := rowNumber(tag, line+1)
			if next <= line {
				return errDamaged
			}
			line, values = next, 0
		case "v":
			if values++; values > MaxColumns {
				return fmt.Errorf("line %d: more than %d columns", line, MaxColumns)
			}
		case "extLst", "controls", "oleObjects", "AlternateContent":
			// The anchors of drawings in these have a "row" of their own.
			if decoder.Skip() != nil {
				return errDamaged
			}
		}
	}
}

func rowNumber(row xml.StartElement, unstated int) int {
	for _, attribute := range row.Attr {
		if attribute.Name.Local == "r" {
			number, _ := strconv.Atoi(attribute.Value)
			return number
		}
	}
	return unstated
}
