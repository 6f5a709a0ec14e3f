package write

import (
	"encoding/json"
	"io"
	"strings"
	"testing"
)

func TestEscape(t *testing.T) {
	const harmless = "Zürich\u00A0\u200Fשלום می\u200Cرود 👩\u200D🔧 \uFFFD \\ \""
	for text, want := range map[string]string{
		harmless:                     harmless,
		"a\x1b[2Jb\r\n\t\x00":        `a\u001b[2Jb\u000d\u000a\u0009\u0000`,
		"\x7f\u009b\u2028\uFFFFz":    `\u007f\u009b\u2028\uffffz`,
		"\u202Evsc.exe\u2066":        `\u202evsc.exe\u2066`,
		"\x9bé\xed\xa0\x80 \xe2\x80": `\x9bé\xed\xa0\x80 \xe2\x80`,
	} {
		expect(t, Escape(text), want)
	}
	var shown strings.Builder
	io.WriteString(Display(&shown), "a\tb\r\n")
	expect(t, shown.String(), "a\tb\\u000d\n")
}

func TestJSONKeepsControlsButShowsNone(t *testing.T) {
	const text = "\\\x1b\x7f\u009b\u202E\"\n"
	d := &prefacedReport{}
	Introduce(d, []string{text}, nil)
	var out strings.Builder
	var got struct{ Warnings []string }
	As(&out, JSON, d, nil)
	if err := json.Unmarshal([]byte(out.String()), &got); err != nil {
		t.Fatal(err)
	}
	expect(t, got.Warnings[0], text)
	expect(t, escape(out.String(), "\n"), out.String())
}

type prefacedReport struct {
	report
	Preface
}

func TestDOTLabelsSuitGraphviz(t *testing.T) {
	expect(t, quoteDOT("a\x01\r\uFFFE\xff"), `"a\\u0001\\u000d\\ufffe\\xff"`)
	line := strings.Repeat("é", maxLabelLine)
	expect(t, quoteDOT(line+line+"z"), `"`+line+`\n`+line+`\nz"`)
}
