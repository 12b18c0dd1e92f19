package xmltree

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const sample = `<!DOCTYPE a SYSTEM "absent.dtd">
<n:a xmlns:n="urn:n">
  <n:b n:Name=" x ">Ки<!-- c --><![CDATA[е]]>в</n:b>
  <c><B><b/></B></c>
</n:a>`

func TestEncodingsLinesAndNames(t *testing.T) {
	for _, test := range []struct {
		declared string
		saved    encoding.Encoding
	}{
		{"UTF-8", unicode.UTF8BOM}, {"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		{"windows-1251", charmap.Windows1251}, {"KOI8-U", charmap.KOI8U}, {"cp866", charmap.CodePage866},
		// These were converted by an editor, which left the declaration.
		{"windows-1251", unicode.UTF8}, {"UTF-16", unicode.UTF8}, {"UTF-8", charmap.Windows1251},
	} {
		content := fmt.Sprintf(`<?xml version="1.0" encoding=%q?>`, test.declared) + strings.ReplaceAll(sample, "\n", "\r")
		data, err := test.saved.NewEncoder().Bytes([]byte(content))
		if err != nil {
			t.Fatal(err)
		}
		document, err := Parse(data)
		if err != nil || !Is(data) {
			t.Fatalf("%v: %v", test, err)
		}
		root := document.Root()
		if Text(root, "b") != "Киев" || Attr(Child(root, "b"), "name") != "x" || document.Line(Child(root, "c", "b")) != 4 ||
			len(Find(root, "b")) != 2 || Text(root, "d", "e") != "" || root.NamespaceURI() != "urn:n" {
			t.Errorf("%v: read wrongly, with the text %q", test, Text(root, "b"))
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct{ content, want string }{
		{"", "no elements"},
		{`<!DOCTYPE a [<!ENTITY e SYSTEM "absent.txt">]><a>&e;</a>`, "line 1: the XML declares entities"},
		{"<a>\n&e;</a>", `line 2: broken XML: an "&"`},
		{"<a>\n<b>\n</a>", `line 3: broken XML: the closing tag "a"`},
		{"<a>\n<b", "line 2: the XML is cut off"},
		{"<a><b/>", "cut off"},
		{"<a/><a/>", "second root"},
		{"<a/>b", "outside the root"},
		{"<a b=1/>", "malformed"},
		{`<a b="1" b="2"/>`, "repeated"},
		{"<a>\x01</a>", "not allowed"},
		{strings.Repeat("<a>", MaxDepth+1), "256 deep"},
		{"<a>" + strings.Repeat("<b/>", MaxElements), "300000 elements"},
		{"<a" + strings.Repeat(` b=""`, MaxAttributes+1) + ">", "500 attributes"},
		{strings.Repeat(" ", MaxSize+1), "10 MB"},
	} {
		if _, err := Parse([]byte(test.content)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%.40q: got %v, want %q", test.content, err, test.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample))
	f.Fuzz(func(t *testing.T, data []byte) {
		if document, err := Parse(data); err == nil && document.Line(document.Root()) < 1 {
			t.Fatal("the root has no line")
		}
	})
}
