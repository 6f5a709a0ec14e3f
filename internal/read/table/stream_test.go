package table

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/testkit"
)

var streamedPairs = Schema{Noun: "pairs", Fields: []Field{From, To}}

// streamed returns each row of a file as line:from>to, with ! if it is broken, and then the notes.
func streamed(ctx context.Context, content io.Reader, o Options) (rows string, notes []string, err error) {
	var list []string
	o.Note = func(note string) { notes = append(notes, note) }
	err = EachStream(ctx, input.File{Name: "f", Reader: content}, &o, streamedPairs, func(s *Stream) error {
		for row := range s.Rows() {
			if row.Broken != "" {
				list = append(list, fmt.Sprint(row.Line, "!"))
			} else {
				list = append(list, fmt.Sprintf("%d:%s>%s", row.Line, row.Cell(s.Column("from")), row.Cell(s.Column("to"))))
			}
		}
		return s.Err()
	})
	return strings.Join(list, " "), notes, err
}

func expectStreamed(t *testing.T, content, want string) (notes string) {
	t.Helper()
	got, list, err := streamed(t.Context(), strings.NewReader(content), Options{})
	if got != want || err != nil {
		t.Errorf("%.200q: got %.200q, %v; want %.200q", content, got, err, want)
	}
	return strings.Join(list, "\n")
}

// zipOf returns an archive, given names and contents in turn.
func zipOf(members ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for member := range slices.Chunk(members, 2) {
		w, _ := archive.Create(member[0])
		io.WriteString(w, member[1])
	}
	archive.Close()
	return packed.String()
}

func gzipOf(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	io.WriteString(w, content)
	w.Close()
	return packed.String()
}

func TestStreamedText(t *testing.T) {
	for content, want := range map[string]string{
		"from,to\na,b\n\n,\nc":                           "2:a>b 5:c>",
		"A title\r\n\r\nto;from\r\na;\"b\"\r\n":          "4:b>a",
		"sep=|\nfrom|to\na,1|b":                          "3:a,1>b",
		"from\tto\ra\tb\rc\td\r":                         "2:a>b 3:c>d",
		"\xEF\xBB\xBFfrom,to\n \"a,\"\"1\"\"\" , b ,,\n": `2:a,"1">b`,
		"from,to\n\"a\nb\",\"\"\nc,d":                    "2:a\nb> 4:c>d",
		"from,to\n\"the \"big\" one\",5\"\n":             `2:the "big" one>5"`,
		"from,to\n\"a,b\n\"c\",\"d\"\ne,f,g\n\"h":        "2! 3:c>d 4! 5!",
		"from,to\ncaf\xE9,b":                             "2:café>b",
		gzipOf("from,to\na,b"):                           "2:a>b",
	} {
		expectStreamed(t, content, want)
	}
}

func TestAStreamLongerThanItsBuffers(t *testing.T) {
	var content strings.Builder
	var want []string
	content.WriteString("from,to,remark\n")
	for i := range 40_000 {
		fmt.Fprintf(&content, "%d,\"b\n%d\",%s\n", i, i, strings.Repeat("x", i%50))
		want = append(want, fmt.Sprintf("%d:%d>b\n%d", 2+2*i, i, i))
	}
	expectStreamed(t, content.String(), strings.Join(want, " "))
}

func TestStreamedArchives(t *testing.T) {
	archive := zipOf("2023/", "", "__MACOSX/._a.csv", "\x00\x05", "2023/a.CSV", "from,to\na,b", "README.txt", "Hello",
		"terms.pdf", "\x00", "june.zip", zipOf("b.csv.gz", gzipOf("to;from\nc;d")))
	testkit.Contains(t, expectStreamed(t, archive, "2:a>b 2:d>c"), "f: README.txt: this is no table of pairs", "1 more")
	got, _, err := streamed(t.Context(), bytes.NewBufferString(archive), Options{})
	if got != "2:a>b 2:d>c" {
		t.Errorf("from a pipe: got %q, %v", got, err)
	}
}

func TestStreamedWorkbook(t *testing.T) {
	book := excelize.NewFile()
	book.SetSheetRow("Sheet1", "B2", &[]string{"from", "", "to"})
	book.SetCellValue("Sheet1", "B3", "a & <b>")
	book.SetCellValue("Sheet1", "D3", time.Date(2023, 9, 7, 12, 0, 0, 0, time.UTC))
	book.SetCellRichText("Sheet1", "D7", []excelize.RichTextRun{{Text: "two "}, {Text: "runs"}})
	for _, name := range []string{"More", "Hidden"} {
		book.NewSheet(name)
		book.SetSheetRow(name, "A1", &[]string{"from", "to"})
		book.SetSheetRow(name, "A2", &[]float64{1, 2.5})
	}
	book.SetSheetVisible("Hidden", false)
	content, _ := book.WriteToBuffer()
	const want = "3:a & <b>>45176.5 7:>two runs 2:1>2.5"
	expectStreamed(t, content.String(), want)
	expectStreamed(t, zipOf("book.xlsx", content.String()), want)
}

// bookOfXML returns a workbook with one sheet.
func bookOfXML(sheet string) string {
	return zipOf(workbookPart, `<workbook><sheets><sheet name="S" r:id="x"/></sheets></workbook>`,
		relationshipsPart, `<Relationships><Relationship Id="x" Target="/s.xml"/></Relationships>`, "s.xml", sheet)
}

const unusualSheet = `<x:row><x:c t='inlineStr'><x:is><x:t>from</x:t><x:rPh><x:t>?</x:t></x:rPh></x:is></x:c>
<x:c/><x:c t="str"><x:f>A1</x:f><x:v>to</x:v></x:c></x:row><x:row r="2"/>
<x:row><x:c r="C3"><x:v>7</x:v></x:c><x:c r="XFD3"><x:v>8</x:v></x:c></x:row>`

func TestStreamedXMLOfOtherWriters(t *testing.T) {
	expectStreamed(t, bookOfXML(unusualSheet), "3:>7")
}

func TestStreamsThatAreRefused(t *testing.T) {
	sound := zipOf("a.csv", "from,to\n"+strings.Repeat("a,b\n", 50))
	for content, message := range map[string]string{
		"a,b\nc,d": `needs a column headed "from"`,
		"from,to\n" + strings.Repeat("x", 70_000):             "line 2: the row is longer",
		gzipOf("from,to\na,b")[:25]:                           "cut short",
		sound[:60]:                                            "cut short",
		sound[:40] + "??" + sound[42:]:                        "f: a.csv: this cannot be unpacked",
		zipOf("a.json", "{}"):                                 "no CSV file",
		zipOf("a.zip", zipOf("b.zip", zipOf("c.zip", sound))): "too many others",
		bookOfXML(`<row><c t="s"><v>3</v></c></row>`):         "a text that it lacks",
		bookOfXML(`<row><c><v>3`):                             "ends within a cell",
	} {
		_, _, err := streamed(t.Context(), strings.NewReader(content), Options{})
		if _, ok := errors.AsType[*input.Error](err); !ok || !strings.Contains(err.Error(), message) {
			t.Errorf("%.60q: got %v, want …%s…", content, err, message)
		}
	}
}

func FuzzStream(f *testing.F) {
	f.Add("from,to\n\"a\nb\",\"\"\"\"\r\nc,d,e", false)
	f.Add(unusualSheet, true)
	f.Add(`<row hidden="1"><c><v>1.50</v></c><c t="b"><v>1</v></c></row><!-- --><mergeCell ref="B1:C2"/>`, true)
	f.Fuzz(func(t *testing.T, content string, isSheet bool) {
		if isSheet {
			content = bookOfXML(content)
		}
		_, _, err := streamed(t.Context(), strings.NewReader(content), Options{})
		_, wholeErr := Open(file(content), &Options{})
		for _, err := range []error{err, wholeErr} {
			_, ok := errors.AsType[*input.Error](err)
			if err != nil && (!ok || strings.Contains(err.Error(), "runtime error")) {
				t.Error("the error has no place:", err)
			}
		}
	})
}
