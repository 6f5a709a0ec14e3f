// Package internal holds the tests of conventions that no standard tool checks.
package internal

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/millrace/millrace/internal/testkit"
)

const module = "github.com/millrace/millrace/"

// eachFile parses every Go file of the repository, whatever its build tags.
func eachFile(t *testing.T, visit func(name string, file *ast.File, positions *token.FileSet)) {
	root := os.DirFS(testkit.Root())
	positions := token.NewFileSet()
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && (entry.Name() == "node_modules" || entry.Name() == ".git") && entry.IsDir() {
			return fs.SkipDir
		}
		if err != nil || path.Ext(name) != ".go" {
			return err
		}
		source, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
		if err == nil {
			visit(name, file, positions)
		}
		return err
	})
	if err != nil || positions.Base() == 1 {
		t.Fatal("cannot read the source:", err)
	}
}

// The header of an if or a switch may declare variables, and do nothing else.
func TestHeadersOnlyDeclare(t *testing.T) {
	eachFile(t, func(_ string, file *ast.File, positions *token.FileSet) {
		for node := range ast.Preorder(file) {
			var header ast.Stmt
			switch s := node.(type) {
			case *ast.IfStmt:
				header = s.Init
			case *ast.SwitchStmt:
				header = s.Init
			case *ast.TypeSwitchStmt:
				header = s.Init
			}
			assignment, assigns := header.(*ast.AssignStmt)
			if header != nil && (!assigns || assignment.Tok != token.DEFINE) {
				t.Errorf("%v: write this as a statement of its own", positions.Position(header.Pos()))
			}
		}
	})
}

// public matches any package of this module that is not internal.
const public = `[a-z]+(/check)?$`

// importRules gives, for the files that a pattern matches, all that they may
// import from this module. The first match holds, and $1 is its group.
var importRules = []struct{ files, imports string }{
	{`(cmd|bench|tools|internal/testkit)/`, ``},
	{`internal/cli/`, `internal/(kind$|job|read|write|perf|service|batch|contest)`},
	{`internal/(service|batch)/`, `internal/(kind$|job|read|write|schema|perf|service|batch)`},
	{`internal/contest/`, `internal/(kind/|job|read|write|perf)|` + public},
	{`internal/kind/(\w+)/`, `internal/(kind/$1|job|read|write|schema|perf)\b|` + public},
	{`internal/kind/`, `internal/(kind/|job|read)`},
	{`internal/job/`, `internal/(read|write|schema)`},
	{`internal/write/`, `internal/(read/|schema)`},
	{`internal/schema/`, `$^`}, // nothing
	{`internal/read/`, `internal/(read|perf)/|flow$`},
	{`internal/perf/`, `internal/perf/`},
	{`(dimacs|gbfs|gonumgraph)/`, `internal/(read|perf)/|` + public},
	{`(\w+)/check/`, `$1$`},                             // a checker has only its solver's types
	{`(\w+)/`, `$1/internal/|internal/perf/|` + public}, // a solver
}

// Imports go the way that data does. No kind knows another, and no front end knows any.
func TestImportsGoOneWay(t *testing.T) {
	eachFile(t, func(name string, file *ast.File, _ *token.FileSet) {
		if strings.HasSuffix(name, "_test.go") {
			return
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if own, isOwn := strings.CutPrefix(imported, module); isOwn && !mayImport(name, own) {
				t.Errorf("%s may not import %s", name, own)
			}
		}
	})
}

func TestImportRulesForbid(t *testing.T) {
	for file, imported := range map[string]string{
		"flow/check/check.go":          "flow/internal/simplex",
		"match/matrix.go":              "internal/read/input",
		"internal/kind/pairs/read.go":  "internal/kind/flows",
		"internal/service/submit.go":   "internal/kind/routes",
		"internal/job/job.go":          "internal/kind",
		"internal/read/table/table.go": "internal/write",
	} {
		if mayImport(file, imported) {
			t.Errorf("%s may import %s", file, imported)
		}
	}
}

func mayImport(file, imported string) bool {
	for _, rule := range importRules {
		if groups := regexp.MustCompile("^" + rule.files).FindStringSubmatch(file); groups != nil {
			allowed := strings.ReplaceAll(rule.imports, "$1", groups[len(groups)-1])
			return regexp.MustCompile("^(?:" + allowed + ")").MatchString(imported)
		}
	}
	return false
}
