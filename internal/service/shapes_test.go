package service_test

import (
	"bytes"
	"mime/multipart"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/millrace/millrace/internal/kind"
	"github.com/millrace/millrace/internal/schema"
	"github.com/millrace/millrace/internal/testkit/schematest"
	"github.com/millrace/millrace/internal/testkit/servicetest"
)

// The requests of shapes.txtar have, between them, all that the document declares of problems and answers, and no more.
func TestProblemsAndAnswersAreAsDescribed(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/shapes.txtar")
	if err != nil {
		t.Fatal(err)
	}
	s := startWithWorker(t)
	solve := served.Paths["/v1/solve"]["post"]
	problem := served.schemaOf(t, solve.RequestBody.Content["application/json"].Schema)
	parts := served.schemaOf(t, solve.RequestBody.Content["multipart/form-data"].Schema)
	answer := served.schemaOf(t, solve.Responses["200"].Content["application/json"].Schema)
	inProblems, inAnswers := schematest.Seen{}, schematest.Seen{}

	for line := range strings.Lines(string(archive.Comment)) {
		words := strings.Fields(line)
		if len(words) == 0 || words[0] == "#" {
			continue
		}
		c, err := kind.Find(strings.Split(words[0], "&")[0])
		if err != nil {
			t.Fatal(err)
		}
		var body bytes.Buffer // whose writes cannot fail
		form := multipart.NewWriter(&body)
		for _, word := range words[1:] {
			part, name, _ := strings.Cut(word, "=")
			content := fileOf(t, archive, name)
			if !slices.ContainsFunc(parts.Fields, func(f schema.Field) bool { return f.Name == part }) {
				t.Errorf("the part %s is not declared", part)
			}
			if part == "problem" && strings.HasSuffix(name, ".json") {
				if err := inProblems.Check(problem, content); err != nil {
					t.Errorf("%s: %v", name, err)
				}
			}
			w, _ := form.CreateFormField(part) // with no file name, as some clients send it
			w.Write(content)
		}
		form.Close()
		text := s.With("Content-Type", form.FormDataContentType()).Call("POST /v1/solve?command="+words[0], &body, 200).Text
		if err := inAnswers.Check(answer, []byte(text)); err != nil {
			t.Errorf("%s: %v", words[0], err)
		}
		if err := (schematest.Seen{}).Check(c.Answer.Schema(c.Name), []byte(text)); err != nil {
			t.Errorf("%s, by its own schema: %v", words[0], err)
		}
	}
	if missing := slices.Concat(inProblems.Missing(problem), inAnswers.Missing(answer)); missing != nil {
		t.Errorf("no request has or gives %v", missing)
	}
}

// fileOf returns a file of the archive, or else an example.
func fileOf(t *testing.T, archive *txtar.Archive, name string) []byte {
	if i := slices.IndexFunc(archive.Files, func(f txtar.File) bool { return f.Name == name }); i >= 0 {
		return archive.Files[i].Data
	}
	content, err := os.ReadFile(servicetest.ExamplePath(name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}
