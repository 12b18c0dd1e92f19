package folder

import (
	"os"
	"path/filepath"
	"testing"
)

func TestWritesStayInside(t *testing.T) {
	parent := t.TempDir()
	folder, err := Claim(filepath.Join(parent, "data"), "test")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = folder.Close() }()
	for _, name := range []string{"../escaped", "a/../../escaped", filepath.Join(parent, "escaped"), ""} {
		if folder.Write(name, []byte("x")) == nil {
			t.Errorf("wrote %q", name)
		}
	}
	if err := folder.Write("a/b/file", []byte("content")); err != nil {
		t.Fatal(err)
	}
	content, _ := os.ReadFile(filepath.Join(parent, "data", "a", "b", "file"))
	if beside, _ := os.ReadDir(parent); string(content) != "content" || len(beside) != 1 {
		t.Errorf("content %q, beside the folder %v", content, beside)
	}
}
