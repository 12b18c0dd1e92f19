package pins

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestPinnedGoNames reads the source, so that it sees every platform's files and needs no cgo.
func TestPinnedGoNames(t *testing.T) {
	var lines []string
	err := fs.WalkDir(os.DirFS(Root()), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if base := entry.Name(); entry.IsDir() && name != "." && (base == "internal" || base == "cmd" || base == "testdata" || base[0] == '.') {
			return fs.SkipDir
		}
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(Root(), name), nil, parser.SkipObjectResolution)
		for i := 0; err == nil && i < len(file.Decls); i++ {
			for _, line := range exported(file.Decls[i]) {
				lines = append(lines, path.Dir(name)+" "+line)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	Check(t, "go", lines)
}

func exported(declaration ast.Decl) (lines []string) {
	if function, ok := declaration.(*ast.FuncDecl); ok {
		receiver := typesOf(function.Recv)
		if !function.Name.IsExported() || receiver != "" && !ast.IsExported(strings.TrimPrefix(receiver, "*")) {
			return nil
		}
		return []string{"func " + strings.TrimPrefix(receiver+"."+function.Name.Name, ".") + typeText(function.Type)}
	}
	general := declaration.(*ast.GenDecl)
	for _, spec := range general.Specs {
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				if name.IsExported() {
					lines = append(lines, general.Tok.String()+" "+name.Name)
				}
			}
		case *ast.TypeSpec:
			if spec.Name.IsExported() {
				lines = append(lines, members("type "+spec.Name.Name, spec.Type)...)
			}
		}
	}
	return lines
}

var jsonName = regexp.MustCompile(`json:"([^",]+)`)

func members(owner string, of ast.Expr) []string {
	structure, ok := of.(*ast.StructType)
	if !ok {
		// An interface is one line, since a new method breaks those who implement it.
		return []string{owner + " " + typeText(of)}
	}
	lines := []string{owner + " struct"}
	for _, field := range structure.Fields.List {
		text := typeText(field.Type)
		if field.Tag != nil && jsonName.MatchString(field.Tag.Value) {
			text += " json:" + jsonName.FindStringSubmatch(field.Tag.Value)[1]
		}
		if field.Names == nil {
			lines = append(lines, owner+" embeds "+text)
		}
		for _, name := range field.Names {
			if name.IsExported() {
				lines = append(lines, owner+"."+name.Name+" "+text)
			}
		}
	}
	return lines
}

// typeText leaves out the names of parameters, which no caller depends on.
func typeText(of ast.Expr) string {
	if function, ok := of.(*ast.FuncType); ok {
		return "(" + typesOf(function.Params) + ") (" + typesOf(function.Results) + ")"
	}
	return types.ExprString(of)
}

func typesOf(fields *ast.FieldList) string {
	var texts []string
	for i := 0; fields != nil && i < len(fields.List); i++ {
		for range max(len(fields.List[i].Names), 1) {
			texts = append(texts, typeText(fields.List[i].Type))
		}
	}
	return strings.Join(texts, ", ")
}
